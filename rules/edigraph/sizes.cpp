#include <algorithm>

#include "core/text/numbers.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule size_implausible{
    .id = "edigraph/size-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No size is negative, and the room and its parts have a width and a height.",
    .why = "The object vanishes from the receiver's plan, or is mirrored.",
    .remedy = "Write the size as a positive number, and turn the object with AngleZ.",
    .reading = "A depth may be 0, and so may the measures of an article.",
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
    .summary = "RefPntZ of an article is its distance from the floor, and so is not negative.",
    .why = "The receiver sinks the unit into the floor, and derives a wrong plinth height.",
    .remedy = "Measure Z upward from the floor: a base unit on a plinth of 100 mm has RefPntZ=100.",
    .reading = "One finding stands for all articles.",
};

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

void check_floor(const Context& context, Findings& findings) {
    const Object* first = nullptr;
    std::size_t count = 0;
    for (const Object& object : context.objects) {
        if (const auto z = object.section.number_of(Key::z); z && object.kind == Kind::article) {
            findings.exercise(below_floor);
            if (*z < -context.tolerances.position && count++ == 0) {
                first = &object;
            }
        }
    }
    if (first != nullptr) {
        const Entry& z = *first->section.find(Key::z);
        findings.add(below_floor, z.text.origin, "{} starts {:.2f} mm below the floor{}", first->section.title(),
                     -*z.number(), more_objects(count - 1));
    }
}

void check_sizes(const Context& context, Findings& findings) {
    for (const Object& object : context.objects) {
        check_signs(object, findings);
    }
    check_heights(context, findings);
    check_floor(context, findings);
}

constexpr std::array size_rules{&size_implausible, &above_room, &below_floor};

}  // namespace

const Topic<Context> size_topic{{"Sizes", size_rules}, check_sizes};

}  // namespace cadconform::edigraph
