#include "validator/fix/line_diff.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "core/text/text.hpp"

namespace cadconform {
namespace {

using Lines = std::vector<std::string_view>;

/// With their ends, so that a changed line end shows.
Lines lines_of(std::string_view text) {
    Lines lines;
    while (!text.empty()) {
        const std::string_view before = text;
        take_line(text);
        lines.push_back(before.substr(0, before.size() - text.size()));
    }
    return lines;
}

/// Lines `old_begin` to `old_end` became lines `new_begin` to `new_end`.
struct Change {
    std::size_t old_begin;
    std::size_t old_end;
    std::size_t new_begin;
    std::size_t new_end;
};

/// How many lines of each to pass until they agree again. Fixes are local, so a short look ahead finds that.
std::pair<std::size_t, std::size_t> resynchronise(std::span<const std::string_view> old_rest,
                                                  std::span<const std::string_view> new_rest) {
    constexpr std::size_t furthest = 16;
    for (std::size_t more = 1; more <= furthest; ++more) {
        // As many added as removed comes first: among equal lines, a changed one would else seem to have moved.
        for (std::size_t fewer = more + 1; fewer-- > 0;) {
            for (const auto& [removed, added] : {std::pair(more, fewer), std::pair(fewer, more)}) {
                if (removed < old_rest.size() && added < new_rest.size() && old_rest[removed] == new_rest[added]) {
                    return {removed, added};
                }
            }
        }
    }
    return {std::min(old_rest.size(), furthest), std::min(new_rest.size(), furthest)};
}

std::vector<Change> find_changes(const Lines& old_lines, const Lines& new_lines) {
    std::vector<Change> changes;
    for (std::size_t one = 0, other = 0; one < old_lines.size() || other < new_lines.size();) {
        if (one < old_lines.size() && other < new_lines.size() && old_lines[one] == new_lines[other]) {
            ++one;
            ++other;
            continue;
        }
        const auto [removed, added] =
            resynchronise(std::span(old_lines).subspan(one), std::span(new_lines).subspan(other));
        if (changes.empty() || changes.back().old_end != one) {
            changes.push_back({one, one, other, other});
        }
        changes.back().old_end = one += removed;
        changes.back().new_end = other += added;
    }
    return changes;
}

class DiffPrinter {
public:
    DiffPrinter(const Source& before, const Source& after, Colour colour)
        : before_(before),
          after_(after),
          old_lines_(lines_of(before.text())),
          new_lines_(lines_of(after.text())),
          colour_(colour) {}

    std::string print() && {
        text_ = paint(fmt::format("--- {0}\n+++ {0}", printable(before_.path())), Ink::strong, colour_) + "\n";
        const std::vector<Change> changes = find_changes(old_lines_, new_lines_);
        for (std::span<const Change> rest = changes; !rest.empty();) {
            std::size_t count = 1;
            while (count < rest.size() && rest[count].old_begin - rest[count - 1].old_end <= 2 * context) {
                ++count;
            }
            put_hunk(rest.first(count));
            rest = rest.subspan(count);
        }
        return std::move(text_);
    }

private:
    static constexpr std::size_t context = 2;

    void put_lines(char sign, std::size_t begin, std::size_t end) {
        const Source& source = sign == '+' ? after_ : before_;
        for (std::size_t index = begin; index < end; ++index) {
            std::string_view whole = (sign == '+' ? new_lines_ : old_lines_)[index];
            const std::string line = printable_path(sign + source.decode(take_line(whole)));
            text_.append(sign == ' ' ? line : paint(line, sign == '+' ? Ink::green : Ink::red, colour_)).append("\n");
        }
    }

    void put_hunk(std::span<const Change> changes) {
        const Change& first = changes.front();
        const Change& last = changes.back();
        const std::size_t lead = std::min(first.old_begin, context);
        const std::size_t trail = std::min(old_lines_.size() - last.old_end, context);
        text_ += fmt::format("@@ -{},{} +{},{} @@\n", first.old_begin - lead + 1,
                             last.old_end - first.old_begin + lead + trail, first.new_begin - lead + 1,
                             last.new_end - first.new_begin + lead + trail);
        std::size_t done = first.old_begin - lead;
        for (const Change& change : changes) {
            put_lines(' ', done, change.old_begin);
            put_lines('-', change.old_begin, change.old_end);
            put_lines('+', change.new_begin, change.new_end);
            done = change.old_end;
        }
        put_lines(' ', done, done + trail);
    }

    const Source& before_;
    const Source& after_;
    Lines old_lines_;
    Lines new_lines_;
    Colour colour_;
    std::string text_;
};

}  // namespace

std::string preview_change(const Source& before, const Source& after, Colour colour) {
    return DiffPrinter(before, after, colour).print();
}

}  // namespace cadconform
