#include "formats/edigraph/comparison.hpp"

#include <algorithm>
#include <map>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/edigraph/shapes.hpp"

namespace cadconform::edigraph {
namespace {

/// Items by what they stand for. Only a faulty file has several under one name.
template <typename Item>
using Index = std::map<std::string, std::vector<const Item*>>;

/// Calls `visit` with the items of each name in pairs, of which one may be null.
template <typename Item, typename Visit>
void for_each_pair(Index<Item> first, Index<Item> second, const Visit& visit) {
    for (const auto& [name, items] : second) {
        first.try_emplace(name);
    }
    for (auto& [name, before] : first) {
        std::vector<const Item*>& after = second[name];
        const std::size_t count = std::max(before.size(), after.size());
        before.resize(count);
        after.resize(count);
        for (std::size_t index = 0; index < count; ++index) {
            visit(before[index], after[index]);
        }
    }
}

Index<Section> index_sections(const Plan& plan) {
    Index<Section> index;
    for (const Section& section : plan.sections) {
        const auto reference = section.text_of(Key::ref_no);
        index[reference ? fmt::format("={}", *reference) : to_lower(section.name.value)].push_back(&section);
    }
    return index;
}

bool is_default(const Section& section, const Entry& entry) {
    return entry.slot && find_field(*section.kind, entry.slot->key)->has_default &&
           (entry.value == Value(0.0) || entry.value == Value(std::string("NONE")));
}

/// The renumbering that lets a closed polygon start at the same corner as its counterpart.
struct Rotation {
    std::size_t steps = 0;
    std::size_t corners = 0;

    std::size_t operator()(std::size_t point) const {
        return point >= 1 && point <= corners ? (point - 1 + corners - steps) % corners + 1 : point;
    }
};

Rotation rotation_between(const Section& first, const Section& second) {
    const auto before = polygon_of(first);
    const auto after = polygon_of(second);
    if (!before || !after || after->type->course == Course::open || before->corners.size() != after->corners.size()) {
        return {};
    }
    const auto start = std::ranges::find(after->corners, before->corners.front().point, &Corner::point);
    return {static_cast<std::size_t>(start - after->corners.begin()), after->corners.size()};
}

Index<Entry> index_entries(const Section& section, Rotation rotation) {
    Index<Entry> index;
    for (const Entry& entry : section.entries) {
        const bool is_point = entry.slot && is_point_key(entry.slot->key);
        index[to_lower(is_point ? name_of({entry.slot->key, rotation(entry.slot->point)}) : entry.key.value)].push_back(
            &entry);
    }
    return index;
}

bool mean_the_same(const Entry& first, const Entry& second) {
    return first.value == second.value && (first.value != Value() || first.text == second.text);
}

std::string show(const Entry& entry) {
    return entry.number() ? to_decimal(*entry.number()) : quote(entry.text.value);
}

std::string subject_of(const Section& section, const Entry& entry) {
    const bool is_standard = entry.slot && entry.slot->key != Key::measure;
    return fmt::format("{}: {}", section.title(), is_standard ? name_of(*entry.slot) : quote(entry.key.value));
}

void compare_sections(const Section& first, const Section& second, Differences& differences) {
    const auto compare_entries = [&](const Entry* before, const Entry* after) {
        if (before != nullptr && after != nullptr) {
            if (!mean_the_same(*before, *after)) {
                differences.add(before->span(), after->span(), "{} changed from {} to {}", subject_of(first, *before),
                                show(*before), show(*after));
            }
        } else if (before != nullptr && !is_default(first, *before)) {
            differences.add(before->span(), second.name.origin, "{} removed; it was {}", subject_of(first, *before),
                            show(*before));
        } else if (after != nullptr && !is_default(second, *after)) {
            differences.add(first.name.origin, after->span(), "{} added as {}", subject_of(first, *after),
                            show(*after));
        }
    };
    for_each_pair(index_entries(first, {}), index_entries(second, rotation_between(first, second)), compare_entries);
}

std::string description_of(const Section& section) {
    const auto reference = section.text_of(Key::ref_no);
    return section.title() + (reference ? " with RefNo " + quote(*reference) : "");
}

}  // namespace

void compare(const Plan& first, const Plan& second, Differences& differences) {
    for_each_pair(index_sections(first), index_sections(second), [&](const Section* before, const Section* after) {
        if (before == nullptr) {
            differences.only_in_second(after->name.origin, description_of(*after));
        } else if (after == nullptr) {
            differences.only_in_first(before->name.origin, description_of(*before));
        } else {
            compare_sections(*before, *after, differences);
        }
    });
}

}  // namespace cadconform::edigraph
