#pragma once

#include <string_view>

#include "core/format.hpp"
#include "formats/pxml/model.hpp"

// For the formats that PXML maps (1.6, footnote 4). Their readers build a PXML tree whose places lie in their own file.

namespace cadconform::pxml {

struct Importer {
    Recognition (*recognise)(const Source&);

    /// Returns the root. Its text and what could not be read go into the model. Throws Error for an unknown layout.
    Item (*read)(Source&, Model&, Findings&);
};

// A value for which PXML has no field becomes an internal attribute (1.1), so that it finds its way back.

/// For a value that only labels or restates the geometry. No receiver misses it.
inline constexpr std::string_view stated_prefix = "I_Stated_";

/// For a value that may matter to the part. A receiver of PXML does not see it.
inline constexpr std::string_view unmapped_prefix = "I_Unmapped_";

class TreeMaker {
public:
    explicit TreeMaker(Model& model) : model_(&model) {}

    static Item make(Tag table, Span origin);

    /// An empty text is left out.
    void set(Item& item, Tag tag, std::string_view utf8, Span origin) const;

    /// A real number that is 0 is left out, as the default that it is (1.2).
    void set(Item& item, Tag tag, double number, Span origin) const;

    /// Neither an empty text nor "0" states anything.
    void keep_stated(Item& item, std::string_view name, std::string_view utf8, Span origin) const;

    /// `what` names the value for a person.
    void keep_unmapped(Item& item, std::string_view name, std::string_view utf8, Span origin,
                       std::string_view what) const;

    /// Notes that text which belongs to `holder` could not be read.
    void pass_over(Item& holder, Span text, std::string_view why = unreadable_loss) const;

    /// Gives the root its DocInfo, and all that is in it the order of the overview.
    void complete(Item& root) const;

private:
    Model* model_;
};

/// Makes the file `unchecked`. `what` names a version or construct.
[[noreturn]] void refuse_unknown_layout(const Source& source, Span place, std::string_view what);

}  // namespace cadconform::pxml
