#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace cadconform {

/// A character encoding that ICU knows. Models, messages and reports hold UTF-8; this converts at the border.
class Encoding {
public:
    static Encoding utf8() { return Encoding("UTF-8"); }
    static Encoding windows_1252() { return Encoding("windows-1252"); }
    static std::optional<Encoding> named(std::string_view name);

    const std::string& name() const { return name_; }
    bool is_utf8() const { return name_ == "UTF-8"; }

    /// Whether ASCII is itself. Its codes may also be the second byte of a character, as in Shift JIS.
    bool extends_ascii() const;

    /// Whether every character is one byte and ASCII is itself, so that a reader can work on the bytes.
    bool is_code_page() const;

    /// Bytes that mean nothing in this encoding become U+FFFD.
    std::string decode(std::string_view bytes) const;

    /// Nothing if this encoding lacks one of the characters.
    std::optional<std::string> encode(std::string_view utf8) const;

    friend bool operator==(const Encoding&, const Encoding&) = default;

private:
    explicit Encoding(std::string name) : name_(std::move(name)) {}

    std::string name_;
};

}  // namespace cadconform
