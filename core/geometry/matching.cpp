#include "core/geometry/matching.hpp"

#include <algorithm>
#include <tuple>

#include "core/geometry/box_tree.hpp"

namespace cadconform {
namespace {

/// Pairs the closest two, then the next closest, and so on. With very many, pairing would only be guesswork.
std::vector<Pairing> pair_nearest(const std::vector<std::size_t>& first, std::vector<std::size_t> second,
                                  const std::vector<Point>& first_anchors, const std::vector<Point>& second_anchors) {
    constexpr std::size_t most_candidates = 250'000;
    std::vector<std::tuple<double, std::size_t, std::size_t>> candidates;
    if (first.size() * second.size() <= most_candidates) {
        for (const std::size_t one : first) {
            for (const std::size_t other : second) {
                candidates.emplace_back(distance(first_anchors[one], second_anchors[other]), one, other);
            }
        }
    }
    std::ranges::sort(candidates);

    std::vector<std::optional<std::size_t>> partner(first_anchors.size());
    std::vector<bool> is_paired(second_anchors.size());
    for (const auto& [apart, one, other] : candidates) {
        if (!partner[one] && !is_paired[other]) {
            partner[one] = other;
            is_paired[other] = true;
        }
    }
    std::erase_if(second, [&](std::size_t other) { return is_paired[other]; });

    std::vector<Pairing> pairings;
    pairings.reserve(first.size() + second.size());
    for (const std::size_t one : first) {
        pairings.push_back({one, partner[one]});
    }
    for (const std::size_t other : second) {
        pairings.push_back({std::nullopt, other});
    }
    return pairings;
}

}  // namespace

std::vector<Pairing> find_mismatches(const std::vector<Point>& first_anchors, const std::vector<Point>& second_anchors,
                                     double tolerance, const std::function<bool(std::size_t, std::size_t)>& same) {
    std::vector<Box> boxes;
    boxes.reserve(second_anchors.size());
    for (const Point anchor : second_anchors) {
        boxes.push_back(Box::around(anchor, tolerance));
    }
    const BoxTree tree(boxes);

    std::vector<bool> is_taken(second_anchors.size());
    std::vector<std::size_t> first_left;
    for (std::size_t one = 0; one < first_anchors.size(); ++one) {
        const auto takes = [&](std::size_t other) {
            const bool is_match = !is_taken[other] && same(one, other);
            is_taken[other] = is_taken[other] || is_match;
            return is_match;
        };
        // Lists are mostly in the same order, and then no search is needed.
        const Box query = Box::around(first_anchors[one], 0);
        const bool is_in_step = one < boxes.size() && boxes[one].overlaps(query) && takes(one);
        if (!is_in_step && !tree.any(query, takes)) {
            first_left.push_back(one);
        }
    }
    std::vector<std::size_t> second_left;
    for (std::size_t other = 0; other < second_anchors.size(); ++other) {
        if (!is_taken[other]) {
            second_left.push_back(other);
        }
    }
    return pair_nearest(first_left, std::move(second_left), first_anchors, second_anchors);
}

}  // namespace cadconform
