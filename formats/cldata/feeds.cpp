#include "formats/cldata/feeds.hpp"

#include <algorithm>
#include <array>

#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::array feed_units{
    FeedUnit{"MMPM", &millimetre, FeedBasis::per_minute}, FeedUnit{"MMPR", &millimetre, FeedBasis::per_revolution},
    FeedUnit{"IPM", &inch, FeedBasis::per_minute},        FeedUnit{"IPR", &inch, FeedBasis::per_revolution},
    FeedUnit{"PERMIN", nullptr, FeedBasis::per_minute},   FeedUnit{"PERREV", nullptr, FeedBasis::per_revolution},
};

const FeedUnit* feed_unit_named(const Element& element) {
    for (const FeedUnit& unit : feed_units) {
        if (equal_ignoring_case(element.text, unit.name)) {
            return &unit;
        }
    }
    return nullptr;
}

}  // namespace

std::optional<Feed> feed_stated_by(const Command& command) {
    if (command.effect() != Effect::feed && command.effect() != Effect::cycle) {
        return std::nullopt;
    }
    const std::vector<Element>& elements = command.elements;
    const auto word = std::ranges::find_if(elements, feed_unit_named);
    const FeedUnit* unit = word != elements.end() ? feed_unit_named(*word) : nullptr;
    std::optional<double> rate;
    if (command.effect() == Effect::feed) {
        rate = command.first_number();
    } else if (unit != nullptr) {
        // CATIA may put each unit after its number, as in 90,MMPM,800,RPM.
        const std::span<const Element> after = command.numbers_after(unit->name);
        const bool follows_number = after.empty() || (command.has("RPM") && command.numbers_after("RPM").empty());
        if (!follows_number) {
            rate = after[0].number;
        } else if (word != elements.begin()) {
            rate = std::prev(word)->number;
        }
    }
    return rate ? std::optional(Feed{*rate, unit}) : std::nullopt;
}

const Unit* unit_shown_by_feeds(const Program& program) {
    Command command;
    for (const Record record : program) {
        const std::int32_t type = record.type();
        if (record.is(record_type::mode, subtype::units)) {
            break;
        }
        if ((type != record_type::command && type != record_type::literal) || find_misfit(record) ||
            !read_command(record, command)) {
            continue;
        }
        if (const auto feed = feed_stated_by(command); feed && feed->unit != nullptr && feed->unit->length != nullptr) {
            return feed->unit->length;
        }
    }
    return nullptr;
}

}  // namespace cadconform::cldata
