#include "formats/dstv/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/geometry/matching.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/dstv/features.hpp"

namespace cadconform::dstv {
namespace {

std::string show(const Property& property) {
    const auto* number = std::get_if<double>(&property.value);
    return number != nullptr ? to_decimal(round_to(*number, 3)) : quote(std::get<std::string>(property.value));
}

Anchor anchor_of(const Thing& thing) {
    Box box;
    for (const Feature& each : thing.points) {
        box.include(*each.point);
    }
    Anchor anchor{box.empty() ? thing.own.point.value_or(Point{}) : box.centre()};
    const auto mix = [&]<typename Value>(const Value& value) {
        anchor.digest = 31 * anchor.digest + std::hash<Value>()(value);
    };
    for (const double number :
         {anchor.place.x, anchor.place.y, box.empty() ? 0 : box.width(), box.empty() ? 0 : box.height()}) {
        mix(number);
    }
    for (const Property& property : thing.own.properties) {
        mix(property.value);
    }
    return anchor;
}

std::string name_of(const std::string& group, const Feature& feature) {
    return feature.point ? fmt::format("{} at {}", group, *feature.point) : group;
}

/// Compares the things of one group, which all have the same properties.
class GroupComparison {
public:
    GroupComparison(const std::string& group, double tolerance) : group_(group), tolerance_(tolerance) {}

    void compare(const std::vector<Thing>& first, const std::vector<Thing>& second, Differences& differences) const {
        const auto anchors = [](const std::vector<Thing>& things) {
            std::vector<Anchor> all(things.size());
            std::ranges::transform(things, all.begin(), anchor_of);
            return all;
        };
        const auto same = [&](std::size_t one, std::size_t other) {
            Differences found;
            compare_things(first[one], second[other], found);
            return found.listed().empty();
        };
        for (const auto& [one, other] : find_mismatches(anchors(first), anchors(second), 2 * tolerance_, same)) {
            if (one && other) {
                compare_things(first[*one], second[*other], differences);
            } else if (one) {
                differences.only_in_first(first[*one].own.span, name_of(group_, first[*one].own));
            } else {
                differences.only_in_second(second[*other].own.span, name_of(group_, second[*other].own));
            }
        }
    }

private:
    bool agree(const Property& first, const Property& second) const {
        if (first.value.index() != second.value.index()) {
            return true;  // One of them is left open.
        }
        const auto* number = std::get_if<double>(&first.value);
        return number != nullptr ? std::abs(*number - std::get<double>(second.value)) <= tolerance_
                                 : first.value == second.value;
    }

    void compare_features(const std::string& noun, const Feature& first, const Feature& second,
                          Differences& differences) const {
        if (first.point && distance(*first.point, *second.point) > tolerance_) {
            differences.add(first.span, second.span, "{} moved {:.2f} mm, from {} to {}", noun,
                            distance(*first.point, *second.point), *first.point, *second.point);
        }
        for (std::size_t index = 0; index < first.properties.size(); ++index) {
            const Property& before = first.properties[index];
            const Property& after = second.properties[index];
            if (!agree(before, after)) {
                differences.add(before.span, after.span, "{}: {} changed from {} to {}", name_of(noun, first),
                                before.name, show(before), show(after));
            }
        }
    }

    /// The index in `second` that goes with the first point of `first`: the one under which most points stay put.
    std::size_t align(const std::vector<Feature>& first, const std::vector<Feature>& second) const {
        const std::size_t count = first.size();
        const auto score = [&](std::size_t shift) {
            std::size_t kept = 0;
            for (std::size_t index = 0; index < count; ++index) {
                kept += distance(*first[index].point, *second[(index + shift) % count].point) <= tolerance_ ? 1U : 0U;
            }
            return kept;
        };
        std::size_t best = 0;
        for (const std::size_t probe : {std::size_t{0}, count / 3, 2 * count / 3}) {
            const auto nearest = std::ranges::min_element(
                second, {}, [&](const Feature& each) { return distance(*each.point, *first[probe].point); });
            const std::size_t shift = (static_cast<std::size_t>(nearest - second.begin()) + count - probe) % count;
            best = score(shift) > score(best) ? shift : best;
        }
        return best;
    }

    static double signed_area_of(const std::vector<Feature>& points) {
        double twice = 0;
        for (std::size_t index = 0; index < points.size(); ++index) {
            twice += cross(*points[index].point, *points[(index + 1) % points.size()].point);
        }
        return twice / 2;
    }

    void compare_things(const Thing& first, const Thing& second, Differences& differences) const {
        compare_features(group_, first.own, second.own, differences);
        const std::size_t count = first.points.size();
        if (first.is_closed != second.is_closed) {
            differences.add(first.own.span, second.own.span, "{} is now {}", group_,
                            second.is_closed ? "closed" : "open");
        } else if (count != second.points.size()) {
            differences.add(first.own.span, second.own.span, "{} changed from {} to {}", group_, count,
                            count_of(second.points.size(), "point"));
        } else if (first.is_closed && signed_area_of(first.points) * signed_area_of(second.points) < -1) {
            differences.add(first.own.span, second.own.span, "{} runs the other way round", group_);
        } else {
            const std::size_t shift = first.is_closed ? align(first.points, second.points) : 0;
            const std::string noun = "point of " + group_;
            for (std::size_t index = 0; index < count; ++index) {
                compare_features(noun, first.points[index], second.points[(index + shift) % count], differences);
            }
        }
    }

    const std::string& group_;
    double tolerance_;
};

}  // namespace

void compare_parts(const Part& first, const Part& second, double tolerance, Differences& differences) {
    Inventory before = take_inventory(first, tolerance);
    Inventory after = take_inventory(second, tolerance);
    for (const auto& [group, things] : after) {
        before.try_emplace(group);
    }
    for (const auto& [group, things] : before) {
        GroupComparison(group, tolerance).compare(things, after[group], differences);
    }
}

}  // namespace cadconform::dstv
