#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cadconform {

/// Text made safe for the content or a quoted attribute of XML or HTML. What XML cannot hold becomes U+FFFD.
std::string escape_markup(std::string_view text);

/// Whether XML can hold this UTF-8 text: it has no place for most control characters.
bool fits_xml(std::string_view utf8);

/// Writes indented XML. Names are taken as they are; values and text are UTF-8, and are escaped.
class XmlWriter {
public:
    enum class Charset : std::uint8_t { utf8, latin1 };

    /// Under `latin1`, other characters become references, so names and comments must keep to it.
    explicit XmlWriter(Charset charset = Charset::utf8);

    XmlWriter& open(std::string_view name);

    /// For the element just opened, before its content.
    XmlWriter& attribute(std::string_view name, std::string_view value);
    XmlWriter& text(std::string_view content);
    XmlWriter& close();

    /// An element with only text in it.
    XmlWriter& leaf(std::string_view name, std::string_view content) { return open(name).text(content).close(); }

    /// Well-formed markup, such as a comment, on a line of its own.
    XmlWriter& verbatim(std::string_view markup);

    /// Closes what is still open.
    std::string finish() &&;

private:
    enum class State : std::uint8_t { in_start_tag, after_text, after_markup };

    void start_line();

    Charset charset_;
    State state_ = State::after_markup;
    std::vector<std::string> open_;
    std::string text_;
};

}  // namespace cadconform
