#include "core/geometry/matching.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "core/geometry/box_tree.hpp"

namespace cadconform {
namespace {

/// Pairs the closest two, then the next closest, and so on. With very many, pairing would only be guesswork.
std::vector<Pairing> pair_nearest(const std::vector<std::size_t>& first, std::vector<std::size_t> second,
                                  const std::vector<Anchor>& first_anchors, const std::vector<Anchor>& second_anchors) {
    constexpr std::size_t most_candidates = 250'000;
    std::vector<std::tuple<double, std::size_t, std::size_t>> candidates;
    if (first.size() * second.size() <= most_candidates) {
        for (const std::size_t one : first) {
            for (const std::size_t other : second) {
                candidates.emplace_back(distance(first_anchors[one].place, second_anchors[other].place), one, other);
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

std::vector<Pairing> find_mismatches(const std::vector<Anchor>& first, const std::vector<Anchor>& second,
                                     double tolerance, const std::function<bool(std::size_t, std::size_t)>& same) {
    std::vector<bool> is_taken(second.size());
    const auto takes = [&](std::size_t one, std::size_t other) {
        const bool is_match = !is_taken[other] &&
                              Box::around(second[other].place, tolerance).contains(first[one].place) &&
                              same(one, other);
        is_taken[other] = is_taken[other] || is_match;
        return is_match;
    };
    const auto untaken = [&] {
        std::vector<std::size_t> indices(second.size());
        std::iota(indices.begin(), indices.end(), 0);
        std::erase_if(indices, [&](std::size_t other) { return is_taken[other]; });
        return indices;
    };

    // Lists are mostly in the same order, or else hold exact twins, and then no search is needed.
    std::vector<std::size_t> left(first.size());
    std::iota(left.begin(), left.end(), 0);
    std::erase_if(left, [&](std::size_t one) { return one < second.size() && takes(one, one); });
    std::multimap<std::size_t, std::size_t> twins;
    for (const std::size_t other : untaken()) {
        twins.emplace(second[other].digest, other);
    }
    std::erase_if(left, [&](std::size_t one) {
        const auto twin = twins.lower_bound(first[one].digest);
        const bool is_match = twin != twins.end() && twin->first == first[one].digest && takes(one, twin->second);
        if (is_match) {
            twins.erase(twin);
        }
        return is_match;
    });

    const std::vector<std::size_t> others = untaken();
    std::vector<Box> boxes;
    boxes.reserve(others.size());
    for (const std::size_t other : others) {
        boxes.push_back(Box::around(second[other].place, tolerance));
    }
    const BoxTree tree(boxes);
    const std::size_t most_tries = std::max<std::size_t>(1'000'000 / (left.size() + 1), 16);
    std::size_t next = 0;
    std::erase_if(left, [&](std::size_t one) {
        for (; next < others.size() && is_taken[others[next]]; ++next) {
        }
        bool is_match = next < others.size() && takes(one, others[next]);
        std::size_t tries = 0;
        tree.any(Box::around(first[one].place, 0), [&](std::size_t index) {
            is_match = is_match || takes(one, others[index]);
            return is_match || ++tries == most_tries;
        });
        return is_match;
    });
    return pair_nearest(left, untaken(), first, second);
}

}  // namespace cadconform
