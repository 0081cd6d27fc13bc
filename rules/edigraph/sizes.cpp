#include <algorithm>
#include <cmath>

#include "core/text/numbers.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule size_implausible{
    .id = "edigraph/size-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No size is negative, the room and its parts have a width and a height, and an article has a size.",
    .why = "The object vanishes from the receiver's plan, or is mirrored.",
    .remedy = "Write the size as a positive number, and turn the object with AngleZ.",
    .reading = "The depth of a part of the room may be 0, and so may the width or the depth of a polygon that is a "
               "straight line. An article of less than 10 mm in every direction is probably given in metres.",
};

constexpr Rule above_room{
    .id = "edigraph/above-room",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Nothing reaches above the height of the room.",
    .why = "A unit that is taller than the room cannot be fitted; or RoomHeight is wrong.",
    .remedy = "Correct RoomHeight, or the height or RefPntZ of the object.",
    .reading = "A door, window or recess is held against its wall instead. One finding stands "
               "for all objects, since a wrong RoomHeight affects many.",
};

constexpr Rule below_floor{
    .id = "edigraph/below-floor",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::articles,
    .summary = "No article reaches below the floor, from which Z is measured.",
    .why = "The receiver sinks the unit into the floor, and derives a wrong plinth height.",
    .remedy = "Measure Z upward from the floor: a base unit on a plinth of 100 mm has RefPntZ=100.",
    .reading = "The Z of a plinth or a light pelmet is its top edge, so it reaches down by Measure_H. One finding "
               "stands for all articles.",
};

constexpr Rule worktop_not_level{
    .id = "edigraph/worktop-not-level",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "All points of a worktop or a cornice shelf have the same Z.",
    .why = "A flat board cannot be laid so, and the receiver may take any of the heights.",
    .remedy = "Give each level an article of its own.",
    .reading = "An open line, such as an upstand, may change its height.",
};

/// Whether it is a polygon whose bounding box may rightly be flat.
bool is_straight_line(const Object& article) {
    if (!article.polygon) {
        return is_polygon(article.section);
    }
    const std::vector<Corner>& corners = article.polygon->corners;
    const Point direction = corners.back().flat() - corners.front().flat();
    return std::ranges::all_of(corners, [&](const Corner& corner) {
        const Point offset = corner.flat() - corners.front().flat();
        return length(direction) > 0 ? std::abs(cross(direction, offset)) <= length(direction) : length(offset) == 0;
    });
}

void check_article_size(const Object& article, Findings& findings) {
    constexpr double smallest_article = 10;
    const Entry* zero = nullptr;
    double largest = 0;
    for (const Key key : size_keys(Kind::article)) {
        const auto size = article.section.number_of(key);
        if (!size || *size < 0) {
            return;
        }
        largest = std::max(largest, *size);
        if (*size == 0 && zero == nullptr && (key == Key::measure_h || !is_straight_line(article))) {
            zero = article.section.find(key);
        }
    }
    if (zero != nullptr) {
        findings.add(size_implausible, zero->text.origin, "{} is 0 mm; it should be positive", name_of(*zero->slot));
    } else if (largest < smallest_article) {
        findings.add(
            Fault(size_implausible).repeated(Counted::places), article.section.find(Key::measure_b)->text.origin,
            "{} measures at most {} mm; measures are in millimetres", article.section.title(), to_decimal(largest));
    }
}

void check_level(const Object& article, double tolerance, Findings& findings) {
    if (!article.polygon || article.polygon->type->course == Course::open) {
        return;
    }
    findings.exercise(worktop_not_level);
    // The finding stands at the point that is farthest from the height of most.
    std::vector<Corner> corners = article.polygon->corners;
    std::ranges::stable_sort(corners, {}, [](const Corner& corner) { return corner.point.z; });
    const double usual = corners[corners.size() / 2].point.z;
    const Corner& odd =
        usual - corners.front().point.z > corners.back().point.z - usual ? corners.front() : corners.back();
    if (corners.back().point.z - corners.front().point.z > tolerance) {
        findings.add(worktop_not_level, odd.entries.z->text.origin,
                     "this point of the {} is at {:.2f} mm, and others at {:.2f} mm", article.polygon->type->noun,
                     odd.point.z, usual);
    }
}

void check_signs(const Object& object, Findings& findings) {
    findings.exercise(size_implausible);
    for (const Entry& entry : object.section.entries) {
        const auto size = entry.number();
        if (!size || *size > 0) {
            continue;
        }
        const Key key = entry.slot->key;
        const bool needs_extent = key == Key::width || key == Key::height || key == Key::room_height;
        if (needs_extent || (*size < 0 && std::ranges::count(size_keys(object.kind), key) > 0)) {
            findings.add(size_implausible, entry.text.origin, "{} is {} mm; it should be positive", key_names[key],
                         to_decimal(*size));
        }
    }
}

/// How high the object reaches, if that can be told.
std::optional<double> top_of(const Object& object) {
    const auto height = object.section.number_of(size_keys(object.kind).back());
    if (object.polygon) {
        const auto highest =
            std::ranges::max_element(object.polygon->corners, {}, [](const Corner& each) { return each.point.z; });
        return highest->point.z + (object.polygon->type->datum == Datum::underside ? height.value_or(0) : 0);
    }
    const auto bottom = object.section.number_of(Key::z);
    return bottom && height && !is_polygon(object.section) ? std::optional(*bottom + *height) : std::nullopt;
}

void check_heights(const Context& context, Findings& findings) {
    const Section* global = context.plan.global();
    const double room = global != nullptr ? global->number_of(Key::room_height).value_or(0) : 0;
    if (room <= 0) {
        return;
    }
    std::vector<const Object*> too_high;
    for (const Object& object : context.objects) {
        const auto top = object.is_opening() && !context.walls.empty() ? std::nullopt : top_of(object);
        if (!top) {
            continue;
        }
        findings.exercise(above_room);
        if (*top > room + context.tolerances.position) {
            too_high.push_back(&object);
        }
    }
    if (too_high.empty()) {
        return;
    }
    const Object& first = *too_high.front();
    const Entry* height = first.section.find(size_keys(first.kind).back());
    findings
        .add(above_room, height != nullptr ? height->span() : Span(first.section.name.origin),
             "{} reaches up to {:.2f} mm in a room of {:.2f} mm{}", first.section.title(), *top_of(first), room,
             more_objects(too_high.size() - 1))
        .related(global->find(Key::room_height)->span(), "the height of the room");
}

/// How low an article reaches, and the entry that says so.
struct Foot {
    double z = 0;
    const Entry* entry = nullptr;
};

Foot foot_of(const Object& article) {
    Foot foot{article.section.number_of(Key::z).value_or(0), article.section.find(Key::z)};
    if (article.polygon) {
        const double height = article.section.number_of(Key::measure_h).value_or(0);
        for (const Corner& corner : article.polygon->corners) {
            const double z = corner.point.z - (article.polygon->type->datum == Datum::top ? height : 0);
            foot = z < foot.z ? Foot{z, corner.entries.z} : foot;
        }
    }
    return foot;
}

void check_floor(const Context& context, Findings& findings) {
    std::vector<const Object*> sunk;
    for (const Object& object : context.objects) {
        if (object.kind == Kind::article) {
            findings.exercise(below_floor);
            if (foot_of(object).z < -context.tolerances.position) {
                sunk.push_back(&object);
            }
        }
    }
    if (sunk.empty()) {
        return;
    }
    const Object& first = *sunk.front();
    const Foot foot = foot_of(first);
    const bool hangs_from_z = foot.entry->slot->key == Key::poly_z && first.polygon->type->datum == Datum::top;
    findings.add(below_floor, foot.entry->text.origin, "{} starts {:.2f} mm below the floor{}{}", first.section.title(),
                 -foot.z, more_objects(sunk.size() - 1),
                 hangs_from_z ? fmt::format("; the Z of a {} is its top edge", first.polygon->type->noun) : "");
}

void check_sizes(const Context& context, Findings& findings) {
    for (const Object& object : context.objects) {
        check_signs(object, findings);
        if (object.kind == Kind::article) {
            check_article_size(object, findings);
            check_level(object, context.tolerances.position, findings);
        }
    }
    check_heights(context, findings);
    check_floor(context, findings);
}

constexpr std::array size_rules{&size_implausible, &above_room, &below_floor, &worktop_not_level};

}  // namespace

const Topic<Context> size_topic{{"Sizes", size_rules}, check_sizes};

}  // namespace cadconform::edigraph
