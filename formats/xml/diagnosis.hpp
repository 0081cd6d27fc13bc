#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xml/xerces.hpp"

namespace cadconform::xml {

struct SeenChild {
    std::string_view name;  ///< As the schema spells it. For an unknown child, the name it may be a slip for.
    Span span;
    Standing standing;
};

/// An element whose end tag is still to come.
struct OpenElement {
    std::string name;
    Span tag;
    const ElementType* type = nullptr;  ///< Null unless it is declared.
    Standing standing = Standing::declared;
    std::string text;
    bool has_stray_text = false;
    bool is_retyped = false;  ///< It or an ancestor has a refused xsi attribute, so Xerces may go by another type.
    std::vector<SeenChild> children;
    std::size_t last_rank = 0;  ///< Of the last declared child, among those of its type.
};

/// What Xerces has complained of since the last tag, in its own words. Each is the first of its kind, or empty.
struct Complaints {
    std::string any;
    std::string on_children;
    std::string on_xsi_type;

    void add(const Complaint& complaint);
};

/// Once Xerces has complained of an element, works out what is wrong with it and says so at the right place. A
/// complaint that it cannot explain is reported in Xerces' words.
class Diagnosis {
public:
    Diagnosis(const Source& source, const RuleSet& rules, Findings& findings)
        : source_(source), rules_(rules), findings_(findings) {}

    /// Returns the name that it may be a slip for, if that then counts as given.
    std::string_view unknown_element(const OpenElement& parent, const OpenElement& element);

    /// `rest` is the text that follows the last tag. Returns the place of the stray part.
    Span stray_text(const OpenElement& element, std::string_view rest);

    /// These two are for a declared element that Xerces has complained of, or that is retyped.
    void start_tag(OpenElement& element, std::span<Attribute> given, std::span<const Attribute> xsi,
                   const Complaints& complaints);
    Validity end_tag(OpenElement& element, Span content, const Complaints& complaints);

    /// Passes a complaint on in Xerces' words.
    void unexplained(std::string_view name, Span span, std::string_view complaint);

    /// `open` is the innermost open element, if there is one.
    void syntax_fault(const Complaint& complaint, const OpenElement* open);

    template <typename... Arguments>
    void report(const Rule* rule, Span span, fmt::format_string<const Arguments&...> message,
                const Arguments&... arguments) {
        ++faults_;
        if (rule != nullptr) {
            findings_.add(*rule, span, message, arguments...);
        }
    }

private:
    Validity value(std::string_view name, std::string& text, const ValueType& type, Span span);
    bool xsi_attributes(const OpenElement& element, std::span<const Attribute> xsi, const Complaints& complaints);
    void attributes(const OpenElement& element, std::span<Attribute> attributes);
    void children(const OpenElement& element, std::string_view complaint);
    bool child_counts(const OpenElement& element);
    Span span_at(std::size_t line, std::size_t column) const;

    const Source& source_;
    const RuleSet& rules_;
    Findings& findings_;
    std::size_t faults_ = 0;  ///< Those left to the handler too.
};

}  // namespace cadconform::xml
