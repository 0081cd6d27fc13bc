#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/findings/findings.hpp"
#include "core/settings.hpp"
#include "core/text/source.hpp"

// One pass over an XML file that validates it against an XSD and feeds a reader. Nothing outside the file is ever read:
// a DOCTYPE is refused, and schemas that the file names are ignored.

namespace cadconform::xml {

/// The rules under which a format wants its XML faults reported; rules.hpp makes them. A null one leaves that kind of
/// fault to the format's handler.
struct RuleSet {
    const Rule* not_well_formed = nullptr;
    const Rule* doctype = nullptr;
    const Rule* encoding_invalid = nullptr;
    const Rule* wrong_root = nullptr;
    const Rule* wrong_namespace = nullptr;
    const Rule* unknown_element = nullptr;
    const Rule* missing_element = nullptr;
    const Rule* misplaced_element = nullptr;  ///< One too many, or out of order.
    const Rule* unknown_attribute = nullptr;
    const Rule* missing_attribute = nullptr;
    const Rule* invalid_value = nullptr;  ///< Also takes whatever else the schema refuses, so it must be set.
    const Rule* stray_text = nullptr;
    const Rule* xsi_attribute = nullptr;  ///< An xsi:nil or xsi:type that the schema refuses; else unknown_attribute.
};

struct Vocabulary {
    /// The XSD, which must stay at its address. It names its namespace as both `targetNamespace="..."` and
    /// `xmlns="..."`, so that a file in no or another namespace can be checked in full all the same.
    std::string_view schema;
    std::string_view target_namespace;
    std::string_view root;
    RuleSet rules;
};

enum class Validity : std::uint8_t { valid, invalid };

/// Whether the schema has this element or attribute in this place.
enum class Standing : std::uint8_t { declared, unknown, inside_unknown };

struct Attribute {
    std::string name;
    std::string value;
    Span span;  ///< From its name to its closing quote.
    Standing standing = Standing::declared;
    Validity validity = Validity::valid;
};

// The text of both events is UTF-8, with references resolved, and lasts only for the call. A number with a decimal
// comma is reported once a file, and arrives corrected and valid.

struct StartTag {
    std::string_view name;  ///< Without its prefix.
    Span span;
    Standing standing = Standing::declared;
    std::span<const Attribute> attributes;
    std::span<const Attribute> technical;  ///< Namespace declarations, and the attributes of xsi.
};

struct EndTag {
    std::string_view name;
    std::string_view text;  ///< The text directly in the element.
    Span whole;
    Standing standing = Standing::declared;
    Validity validity = Validity::valid;  ///< Of its text.
};

class Handler {
public:
    virtual ~Handler() = default;
    virtual void start(const StartTag& tag) = 0;
    virtual void end(const EndTag& tag) = 0;
    virtual void comment(std::string_view /*text*/) {}

    /// Text where the schema allows none. It has been reported, and is in no EndTag.
    virtual void stray_text(Span /*span*/) {}
};

/// The first of `members` that `test` accepts, searching round from `rank` and leaving that at the one found. Most
/// files keep to their standard's order, so this beats a hash table.
template <typename Members>
const typename Members::value_type* find_onward(const Members& members, std::size_t& rank, const auto& test) {
    for (std::size_t step = 0; step < members.size(); ++step) {
        if (test(members[rank])) {
            return &members[rank];
        }
        rank = rank + 1 < members.size() ? rank + 1 : 0;
    }
    return nullptr;
}

enum class Outcome : std::uint8_t {
    complete,
    broken_off,  ///< At a fault that XML allows no reading past. It has been reported, and elements may be left open.
};

/// Settles the source's encoding first, so take no views or spans of it before. A handler may parse another file.
/// Throws Error if elements nest deeper than the limit. The handler is called on the caller's thread.
Outcome parse(Source& source, const Vocabulary& vocabulary, const Limits& limits, Handler& handler, Findings& findings,
              std::size_t threads = 1);

struct Root {
    std::string name;  ///< Without its prefix.
    std::string namespace_name;
    Span span;  ///< Its start tag.
};

/// The first element of a file that looks like XML. Quick, and content with a damaged or partial file.
std::optional<Root> peek_root(const Source& source);

/// The value of `encoding` in the XML declaration.
std::optional<Located<std::string>> declared_encoding(const Source& source);

}  // namespace cadconform::xml
