#pragma once

#include <optional>
#include <string_view>

#include "formats/cldata/command.hpp"

namespace cadconform::cldata {

enum class FeedBasis : std::uint8_t { per_minute, per_revolution };

struct FeedUnit {
    std::string_view name;
    const Unit* length;  ///< Null for the program's own unit.
    FeedBasis basis;
};

struct Feed {
    double rate = 0;
    const FeedUnit* unit = nullptr;  ///< Null if none is named.
};

/// The feed that a FEDRAT or CYCLE states. A cycle's is known only by its unit.
std::optional<Feed> feed_stated_by(const Command& command);

/// The length in the first feed that names one, unless UNITS comes before it. Null if there is none.
const Unit* unit_shown_by_feeds(const Program& program);

}  // namespace cadconform::cldata
