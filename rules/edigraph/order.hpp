#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/input.hpp"
#include "formats/eancom/order.hpp"

namespace cadconform::edigraph {

/// The EANCOM order that a plan belongs to.
struct Order {
    enum class State : std::uint8_t { absent, unreadable, other_message, read };

    State state = State::absent;
    std::string name;    ///< The file name that was looked for or found, as UTF-8.
    std::string reason;  ///< Why it is unreadable, or which other message it holds.
    Span start;
    std::vector<eancom::OrderLine> lines;
    std::multimap<std::string, std::size_t, std::less<>> line_of_item;  ///< From each RFF+LI to an index of `lines`.

    /// In the order of the file.
    std::vector<const eancom::OrderLine*> lines_with(std::string_view item) const;
};

/// The order that the user named, or else the .edi file beside the plan with the plan's name. Throws Error if one
/// that the user named cannot be read. Faults in its envelope are its own, and are not reported with the plan.
Order find_order(Input& input);

}  // namespace cadconform::edigraph
