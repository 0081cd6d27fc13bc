#pragma once

#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>

#include "formats/pxml/importing.hpp"

namespace cadconform::pxml {

/// A document on its way into a format that holds less than PXML. The writer takes each value through this, so whatever
/// it leaves behind is named as a loss without being asked for.
class Export {
public:
    /// `target` is the format's title.
    Export(const Document& document, std::string_view target);

    const Item& root() const { return *root_; }

    /// The items of a table. Each of them counts as written unless it is left out.
    std::span<const Item> take_all(const Item& parent, Tag table);

    /// Control characters become blanks.
    std::string text(const Item& item, Tag tag);
    double number(const Item& item, Tag tag);

    /// These count a field or an item as written.
    void take(const Item& item, Tag tag);
    void take(const Item& item, std::initializer_list<Tag> tags);
    void take(const Item& item) { taken_.insert(&item); }

    std::optional<std::string_view> stated(const Item& item, std::string_view name);
    std::optional<std::string_view> unmapped(const Item& item, std::string_view name);

    /// `why` follows "this Bar is left out: ".
    void leave_out(const Item& item, std::string_view why);

    /// Losses of one `kind` are told once, in the words of the first.
    void lose(Span place, std::string kind, std::string text);
    void lose(Span place, const std::string& text) { lose(place, text, text); }

    /// Turns the written UTF-8 into the encoding that the user named, or else into that of a BVBS or UNICAM file, or
    /// Windows-1252. Text that does not fit stays UTF-8. Throws Error for an encoding in which ASCII is not itself.
    void encode(Written& written, const Settings& settings);

    /// The one that `encode` chose.
    const Encoding& encoding() const { return encoding_; }

    /// Adds the losses. If there seem to be none, the bytes are read back, and any difference is one.
    Written finish(Written written, const Importer& importer, const Settings& settings) &&;

private:
    struct Loss {
        Remark first;
        std::size_t places = 0;
    };

    std::optional<std::string_view> internal(const Item& item, const std::string& name);
    void lose_the_rest(const Item& item);

    const Document* document_;
    const Item* root_;
    std::string_view target_;
    Encoding encoding_ = Encoding::utf8();
    std::unordered_set<const void*> taken_;  ///< Items and fields.
    std::unordered_set<const Item*> left_out_;
    std::map<std::string, Loss> losses_;
};

}  // namespace cadconform::pxml
