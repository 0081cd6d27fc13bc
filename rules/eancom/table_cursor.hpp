#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/eancom/directory.hpp"

namespace cadconform::eancom {

/// A place in the table of a message. It moves as 9.2 of ISO 9735 says: forward, and out of the groups that it is in.
class TableCursor {
public:
    enum class Counts : std::uint8_t { kept, ignored };
    struct Move;

    explicit TableCursor(std::span<const Position> table) : frames_{Frame{table}} {}

    /// To the next position with this tag, if there is one.
    std::optional<Move> move_to(std::string_view tag, Counts counts = Counts::kept) const;

    /// The same, unless that passes over a mandatory segment.
    std::optional<TableCursor> after(std::string_view tag) const;

    /// The tags that open the groups ahead, the nearest first.
    std::vector<std::string_view> groups_ahead() const;

private:
    struct Frame {
        std::span<const Position> ahead;  ///< From the present position to the end of its group.
        std::size_t count = 0;            ///< How often the present position has come.
    };

    std::array<Frame, 4> frames_;  ///< The message, and the groups that nest in it.
    std::size_t depth_ = 1;
};

struct TableCursor::Move {
    TableCursor cursor;
    const Position* position = nullptr;
    std::size_t count = 0;                 ///< How often the position has now come.
    std::vector<std::string_view> passed;  ///< The mandatory segments that were left out.
};

}  // namespace cadconform::eancom
