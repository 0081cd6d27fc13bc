#include "rules/eancom/table_cursor.hpp"

namespace cadconform::eancom {

std::optional<TableCursor::Move> TableCursor::move_to(std::string_view tag, Counts counts) const {
    Move move{*this};
    for (TableCursor& cursor = move.cursor; cursor.depth_ > 0; --cursor.depth_) {
        for (Frame& frame = cursor.frames_.at(cursor.depth_ - 1); !frame.ahead.empty();
             frame = {frame.ahead.subspan(1)}) {
            const Position& position = frame.ahead.front();
            if (position.tag == tag && (frame.count < position.most || counts == Counts::ignored)) {
                move.position = &position;
                move.count = ++frame.count;
                if (!position.members.empty()) {
                    cursor.frames_.at(cursor.depth_++) = {position.members};
                }
                return move;
            }
            if (position.is_mandatory && frame.count == 0) {
                move.passed.push_back(position.tag);
            }
        }
    }
    return std::nullopt;
}

std::optional<TableCursor> TableCursor::after(std::string_view tag) const {
    const auto move = move_to(tag);
    return move && move->passed.empty() ? std::optional(move->cursor) : std::nullopt;
}

std::vector<std::string_view> TableCursor::groups_ahead() const {
    std::vector<std::string_view> tags;
    for (std::size_t depth = depth_; depth > 0; --depth) {
        for (const Position& position : frames_.at(depth - 1).ahead) {
            if (!position.members.empty()) {
                tags.push_back(position.tag);
            }
        }
    }
    return tags;
}

}  // namespace cadconform::eancom
