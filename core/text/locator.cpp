#include "core/text/locator.hpp"

#include <algorithm>

#include "core/text/text.hpp"

namespace cadconform {
namespace {

constexpr std::size_t block_size = 1024;
constexpr std::size_t excerpt_margin = 100;

std::vector<Offset> find_line_starts(std::string_view text) {
    std::vector<Offset> starts{0};
    for (std::string_view rest = text; !rest.empty();) {
        take_line(rest);
        if (!rest.empty()) {
            starts.push_back(static_cast<Offset>(text.size() - rest.size()));
        }
    }
    return starts;
}

}  // namespace

Locator::Locator(const Source& source)
    : source_(&source),
      line_starts_(source.record_starts().empty() ? find_line_starts(source.text()) : source.record_starts()) {
    const std::string_view text = source.text();
    if (source.is_text_utf8() && !is_ascii(text)) {
        std::size_t characters = 0;
        for (std::size_t start = 0; start <= text.size(); start += block_size) {
            characters_before_block_.push_back(characters);
            characters += count_characters(text.substr(start, block_size));
        }
    }
}

std::size_t Locator::characters_before(std::size_t index) const {
    if (characters_before_block_.empty()) {
        return index;
    }
    const std::size_t block = index / block_size;
    return characters_before_block_[block] +
           count_characters(source_->text().substr(block * block_size, index % block_size));
}

Position Locator::position(Offset offset) const {
    const Span whole = source_->whole();
    const Offset index = std::clamp(offset, whole.begin, whole.end) - whole.begin;
    const auto line = static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, index) - line_starts_.begin());
    if (line == 0) {
        return {};
    }
    return {line, characters_before(index) - characters_before(line_starts_[line - 1]) + 1};
}

Excerpt Locator::excerpt(Span span, std::size_t line) const {
    const std::string_view text = source_->text();
    const Offset base = source_->whole().begin;
    const std::size_t line_start = line_starts_[line - 1];
    std::size_t line_end = line < line_starts_.size() ? line_starts_[line] : text.size();
    while (line_end > line_start && (text[line_end - 1] == '\n' || text[line_end - 1] == '\r')) {
        --line_end;
    }
    const auto cut_at = [&](std::size_t index) {
        index = std::clamp(index, line_start, line_end);
        // A character has at most three continuation bytes; more are damage.
        for (int step = 0; step < 3 && index < line_end && source_->is_text_utf8(); ++step) {
            index += is_utf8_continuation(text[index]) ? 1U : 0U;
        }
        return index;
    };
    const std::size_t begin = cut_at(span.begin - base);
    const std::size_t end = std::max(begin, cut_at(std::min<std::size_t>(span.end - base, begin + excerpt_margin)));
    const std::size_t first = std::min(begin, cut_at(begin - std::min(begin, excerpt_margin)));
    const std::size_t last = cut_at(end + excerpt_margin);
    const auto piece = [&](std::size_t from, std::size_t to) { return source_->decode(text.substr(from, to - from)); };
    return {.before = (first > line_start + 3 ? "…" : "") + piece(first, begin),
            .marked = piece(begin, end),
            .after = piece(end, last) + (last < line_end ? "…" : "")};
}

Location Locator::locate(Span span) const {
    Location location{.path = source_->path(), .start = position(span.begin), .end = position(span.end)};
    if (source_->records() == Records::text) {
        location.excerpt = excerpt(span, location.start.line);
    }
    return location;
}

}  // namespace cadconform
