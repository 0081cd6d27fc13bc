#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

// What Xerces tells of a file as it reads, in plain types.

namespace cadconform::xml {

/// An error as Xerces has it before it becomes a SAX exception, which has lost the code.
struct Complaint {
    enum class Kind : std::uint8_t { validity, syntax, other };

    Kind kind;
    unsigned code;  ///< Of XMLValid for validity, of XMLErrs for syntax.
    bool is_fatal;  ///< If so, it is the last event.
    std::string text;
    std::size_t line;
    std::size_t column;  ///< In UTF-16 units.
};

struct GivenAttribute {
    std::string name;  ///< With its prefix.
    std::string value;
    bool is_xsi;  ///< Whether it is one of the four that XML Schema allows on any element.
};

enum class Namespace : std::uint8_t { of_root, other };

class Listener {
public:
    virtual ~Listener() = default;

    /// The attributes in the order of the tag, and then the schema's defaults.
    virtual void start(std::u16string_view name, Namespace space, std::span<const GivenAttribute> attributes) = 0;
    virtual void end() = 0;
    virtual void text(std::u16string_view units) = 0;
    virtual void comment(std::u16string_view units) = 0;
    virtual void complain(const Complaint& complaint) = 0;
};

}  // namespace cadconform::xml
