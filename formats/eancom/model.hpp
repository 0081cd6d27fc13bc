#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.hpp"

namespace cadconform::eancom {

/// The six characters of UNA, in its order.
struct ServiceCharacters {
    static constexpr char unused = ' ';

    char component = ':';
    char element = '+';
    char decimal_mark = '.';
    char release = '?';
    char repetition = unused;
    char terminator = '\'';

    /// Whether `byte` does the job of the default character `usual`.
    bool stands_for(char usual, char byte) const;

    /// Whether `byte` is data only after the release character.
    bool is_reserved(char byte) const;

    friend bool operator==(const ServiceCharacters&, const ServiceCharacters&) = default;
};

/// Level B of the syntax may use the information separators of ASCII without announcing them in UNA.
inline constexpr ServiceCharacters level_b_separators{
    .component = '\x1F', .element = '\x1D', .release = ServiceCharacters::unused, .terminator = '\x1C'};

enum class Separator : std::uint8_t { element, component, repetition };

struct Value {
    Separator after = Separator::element;  ///< The separator that it follows.
    std::string text;                      ///< Without release characters.
    Origin origin;

    friend bool operator==(const Value&, const Value&) = default;
};

struct Segment {
    std::string tag;  ///< Empty for a segment that could not be read.
    std::vector<Value> values;
    Origin origin;
    std::optional<std::string> object;  ///< The octets that follow it: the object of a package, or encrypted data.

    /// Elements and components count from 1. Null if the value is left out or empty.
    const Value* find(std::size_t element, std::size_t component = 1) const;
    std::string_view text(std::size_t element, std::size_t component = 1) const;

    friend bool operator==(const Segment&, const Segment&) = default;
};

/// The interchanges of one file; mostly there is one.
struct Transmission {
    std::optional<ServiceCharacters> advice;
    std::vector<Segment> segments;
    std::vector<Origin> unread;
    std::vector<Origin> incompatible_advice;  ///< Where later characters take over that `advice` cannot stand for.
    bool is_cut_short = false;                ///< The file ends inside a segment.

    friend bool operator==(const Transmission&, const Transmission&) = default;
};

constexpr bool is_before_version_4(std::string_view version) {
    return version == "1" || version == "2" || version == "3";
}

/// An order, or the response to one.
constexpr bool is_order_type(std::string_view message_type) {
    return message_type == "ORDERS" || message_type == "ORDRSP";
}

/// The characters in force in a file that opens with `first`. Only version 4 of the syntax repeats elements.
ServiceCharacters characters_in_force(const std::optional<ServiceCharacters>& advice, const Segment& first);

}  // namespace cadconform::eancom
