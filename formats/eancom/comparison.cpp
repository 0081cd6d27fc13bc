#include "formats/eancom/comparison.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "core/text/text.hpp"
#include "formats/eancom/writer.hpp"

namespace cadconform::eancom {
namespace {

struct Item {
    std::size_t message;
    std::string line;  ///< The number in the LIN that it belongs to, if any.
    std::string text;
    const Segment* segment;
    bool is_paired = false;

    std::string shown() const { return quote(text) + (line.empty() ? "" : " in order line " + quote(line)); }
};

std::string canonical_text(const Segment& segment) {
    Segment trimmed{segment.tag};
    const auto drop_empty_components = [&values = trimmed.values] {
        while (!values.empty() && values.back().text.empty() && values.back().after != Separator::element) {
            values.pop_back();
        }
    };
    for (const Value& value : segment.values) {
        if (value.after == Separator::element) {
            drop_empty_components();
        }
        trimmed.values.push_back(value);
    }
    while (!trimmed.values.empty() && trimmed.values.back().text.empty()) {
        trimmed.values.pop_back();
    }
    return spell(trimmed, {.repetition = '*'});
}

std::vector<Item> items_of(const Transmission& transmission) {
    constexpr std::size_t longest_line_number = 35;
    std::vector<Item> items;
    std::size_t message = 0;
    std::string_view line;
    for (const Segment& segment : transmission.segments) {
        message += segment.tag == "UNH" ? 1U : 0U;
        if (segment.tag == "LIN" && segment.text(1).size() <= longest_line_number) {
            line = segment.text(1);
        } else if (segment.tag == "LIN" || segment.tag.starts_with("UN")) {
            line = {};
        }
        if (!segment.tag.empty()) {
            items.push_back({message, std::string(line), canonical_text(segment), &segment});
        }
    }
    return items;
}

/// Pairs, in their order, the items left that are in the same place and have the same `likeness`.
template <typename Likeness, typename OnPair>
void pair_items(std::vector<Item>& first, std::vector<Item>& second, const Likeness& likeness, const OnPair& on_pair) {
    using Key = std::tuple<std::size_t, std::string_view, std::string_view>;
    std::multimap<Key, Item*> waiting;
    for (Item& item : second) {
        if (!item.is_paired) {
            waiting.emplace(Key(item.message, item.line, likeness(item)), &item);
        }
    }
    for (Item& item : first) {
        const Key key(item.message, item.line, likeness(item));
        if (const auto match = waiting.lower_bound(key);
            !item.is_paired && match != waiting.end() && match->first == key) {
            item.is_paired = match->second->is_paired = true;
            on_pair(item, *match->second);
            waiting.erase(match);
        }
    }
}

}  // namespace

void compare(const Transmission& first, const Transmission& second, Differences& differences) {
    std::vector<Item> before = items_of(first);
    std::vector<Item> after = items_of(second);
    const Item* last_kept = nullptr;
    bool has_moved = false;
    pair_items(
        before, after, [](const Item& item) -> std::string_view { return item.text; },
        [&](const Item& old, const Item& kept) {
            // A segment qualifies those before it, so order has meaning. One move shifts many; the first is told.
            if (last_kept != nullptr && &kept < last_kept && !std::exchange(has_moved, true)) {
                differences.add(old.segment->origin, kept.segment->origin, "{} now comes before {}", old.shown(),
                                quote(last_kept->text));
            }
            if (old.segment->object != kept.segment->object) {
                differences.add(old.segment->origin, kept.segment->origin, "the object after {} changed", old.shown());
            }
            last_kept = &kept;
        });
    pair_items(
        before, after, [](const Item& item) -> std::string_view { return item.segment->tag; },
        [&](const Item& old, const Item& changed) {
            differences.add(old.segment->origin, changed.segment->origin, "{} changed to {}", old.shown(),
                            quote(changed.text));
        });
    for (const Item& item : before) {
        if (!item.is_paired) {
            differences.only_in_first(item.segment->origin, item.shown());
        }
    }
    for (const Item& item : after) {
        if (!item.is_paired) {
            differences.only_in_second(item.segment->origin, item.shown());
        }
    }
}

}  // namespace cadconform::eancom
