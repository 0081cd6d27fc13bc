#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

/// Values of one kind, each with the place of its first segment.
using References = std::map<std::string, Span, std::less<>>;

/// What PIA says of an article, beside its name.
enum class Property : std::uint8_t { hinge, construction, manufacturer };
enum class Dimension : std::uint8_t { width, depth, height };

/// A LIN segment and what follows it, as far as a plan holds it too.
struct OrderLine {
    std::size_t message = 0;  ///< How many UNH come before it.
    References items;         ///< RFF+LI
    References positions;     ///< RFF+ON
    References names;         ///< The supplier's article numbers, in LIN or PIA.
    std::map<Property, Located<std::string>> properties;
    std::map<Dimension, Located<double>> measures;  ///< In millimetres.
    bool is_cut_short = false;                      ///< The file ends in this line.
};

/// The millimetres in a unit of length that MEA names.
std::optional<double> millimetres_in(std::string_view unit);

/// "ORDERS D.97A", from UNH.
std::string message_name(const Segment& header);

/// "ORDERS D.97A K-12, 12 lines", after the first message.
std::string describe(const Transmission& transmission);

/// The first UNH, if there are messages and none is an order or the response to one.
const Segment* find_foreign_message(const Transmission& transmission);

/// The lines of every order and response. Blanks around a value are no part of it.
std::vector<OrderLine> order_lines(const Transmission& transmission);

}  // namespace cadconform::eancom
