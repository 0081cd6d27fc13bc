#include "formats/cldata/model.hpp"

#include <limits>

#include "core/error.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::cldata {
namespace {

std::uint32_t as_index(std::size_t size) {
    if (size >= std::numeric_limits<std::int32_t>::max()) {
        throw Error("the file holds more than 2 billion words or characters");
    }
    return static_cast<std::uint32_t>(size);
}

}  // namespace

bool Record::is_null(std::size_t number) const {
    return has(number, WordType::text) ? trim(text(number)).empty() : real(number) == 0;
}

void Program::reserve_for(std::size_t bytes) {
    entries_.reserve(bytes / 20);
    words_.reserve(bytes / 3);
}

void Program::open(Span span) {
    entries_.push_back({span, as_index(words_.size())});
}

void Program::open_numbered(Span span, std::initializer_list<std::int32_t> integers) {
    open(span);
    add(Word::integer(++numbered_));
    for (const std::int32_t value : integers) {
        add(Word::integer(value));
    }
}

void Program::add_text(std::string_view utf8) {
    add(Word::text_at(as_index(pool_.size()), utf8.size()));
    pool_ += utf8;
}

void Program::reverse_circles() {
    constexpr std::size_t axis_word = 12;
    for (std::size_t index = 0; index < size(); ++index) {
        const Record record = (*this)[index];
        if (record.type() == record_type::surface && record.has(axis_word + 2, WordType::real)) {
            for (Word& word : std::span(words_).subspan(entries_[index].first_word + axis_word - 1, 3)) {
                word = Word::real(-word.as_number());
            }
        }
    }
}

void Program::add_comment(std::string_view text, Placement placement, Span span) {
    comments.push_back({size(), placement, std::string(text.substr(0, text.find_last_not_of(" \t\x1A") + 1)), span});
}

double millimetres_per_unit(const Record& units) {
    return unit_coded(units[4].as_integer()).millimetres * (units.real(5) > 1e-9 ? units.real(5) : 1);
}

std::string shown(double value) {
    return std::abs(value) <= largest_real ? to_decimal(round_to(value, 6)) : fmt::format("{}", value);
}

std::string shown(Point3 point) {
    return fmt::format("({}, {}, {})", shown(point.x), shown(point.y), shown(point.z));
}

}  // namespace cadconform::cldata
