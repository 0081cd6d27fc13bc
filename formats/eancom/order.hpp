#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

/// The values of the RFF segments with one qualifier, each with the place of its first segment.
using References = std::map<std::string, Span, std::less<>>;

/// A LIN segment and what follows it, as far as a plan refers to it.
struct OrderLine {
    References items;           ///< RFF+LI
    References positions;       ///< RFF+ON
    bool is_cut_short = false;  ///< The file ends in this line.
};

/// "ORDERS D.97A", from UNH.
std::string message_name(const Segment& header);

/// "ORDERS D.97A K-12, 12 lines", after the first message.
std::string describe(const Transmission& transmission);

/// The lines of every message. Blanks around a reference are no part of it.
std::vector<OrderLine> order_lines(const Transmission& transmission);

}  // namespace cadconform::eancom
