#include <algorithm>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule polygon_incomplete{
    .id = "edigraph/polygon-incomplete",
    .severity = Severity::error,
    .clause = clause::polygons,
    .summary = "A polygon has PolyType, PolyCounter, and X, Y and Z for each point.",
    .why = "The receiver takes a missing coordinate as 0, or does not know whether to close the line.",
    .remedy = "Write the keys that the finding names.",
    .reading = "For a hindrance the standard calls PolyType both mandatory and not needed. Leaving it out there is a "
               "deviation, and 99 is assumed.",
};

constexpr Rule polygon_type_unknown{
    .id = "edigraph/polygon-type-unknown",
    .severity = Severity::error,
    .clause = clause::polygons,
    .summary = "PolyType is 1 to 8 or 99, and for a hindrance it is 99.",
    .why = "The type says whether the line is closed and which edge Z gives, so the receiver cannot place the part.",
    .remedy = "Write 1 plinth, 2 worktop, 3 upstand, 4 light pelmet, 5 cornice, 6 cornice shelf, 7 rail, 8 ceiling "
              "filler or 99 hindrance.",
    .reading = "An article may have 99, since the standard lists it among the types for articles.",
};

constexpr Rule polygon_numbering{
    .id = "edigraph/polygon-numbering",
    .severity = Severity::error,
    .clause = clause::polygons,
    .summary = "The points of a polygon are numbered from 0001 without a gap.",
    .why = "The receiver counts up to PolyCounter, and takes a point that it does not find as the origin.",
    .remedy = "Number the points in the order of travel.",
    .reading = "The numbers give the order. The entries may stand in any, as annex A says.",
};

constexpr Rule polygon_count_mismatch{
    .id = "edigraph/polygon-count-mismatch",
    .severity = Severity::error,
    .clause = clause::polygons,
    .summary = "PolyCounter is the number of points.",
    .why = "The receiver drops the last points, or adds some at the origin.",
    .remedy = "Write the count that the finding gives, unless points are missing.",
};

constexpr Rule polygon_height_without_edge{
    .id = "edigraph/polygon-height-without-edge",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::polygons,
    .summary = "PolyHeight belongs to the edge from its point to the next.",
    .why = "The arc is lost, and was probably meant for the edge before.",
    .remedy = "Give the height the number of the point at which the arc starts.",
    .reading = "The last point of an open line starts no edge. A height of 0 is accepted anywhere.",
};

constexpr Rule polygon_with_angle{
    .id = "edigraph/polygon-with-angle",
    .severity = Severity::deviation,
    .clause = clause::polygons,
    .summary = "A polygon has no AngleZ, since its points are absolute.",
    .why = "A receiver that applies the angle turns the part out of its place.",
    .remedy = "Leave out AngleZ.",
};

using Points = std::map<std::size_t, PointEntries>;

void check_polygon_type(const Object& object, Findings& findings) {
    const auto code = object.section.number_of(Key::poly_type);
    if (!code) {
        return;
    }
    findings.exercise(polygon_type_unknown);
    const bool is_hindrance = object.kind == Kind::hindrance;
    if (is_hindrance ? *code != hindrance_polygon : find_polygon_type(*code) == nullptr) {
        findings.add(polygon_type_unknown, object.section.find(Key::poly_type)->text.origin, "PolyType is {}; {}",
                     to_decimal(*code), is_hindrance ? "a hindrance has 99" : "the types are 1 to 8 and 99");
    }
}

void check_polygon_keys(const Object& object, const Points& points, Findings& findings) {
    findings.exercise(polygon_incomplete);
    const Section& section = object.section;
    std::vector<std::string_view> absent;
    for (const Key key : {Key::poly_type, Key::poly_counter}) {
        if (!section.has(key)) {
            absent.push_back(key_names[key]);
        }
    }
    const bool lacks_only_type = absent.size() == 1 && !section.has(Key::poly_type) && !points.empty();
    if (points.empty() && !section.has(Key::poly_x)) {
        absent.emplace_back("points");
    }
    if (!absent.empty()) {
        findings.add_as(lacks_only_type && object.kind == Kind::hindrance ? Severity::deviation : Severity::error,
                        polygon_incomplete, section.name.origin, "the polygon of {} lacks {}", section.title(),
                        fmt::to_string(fmt::join(absent, ", ")));
    }
}

/// Says whether the points are whole and run from 1 without a gap.
bool check_points(const Points& points, Findings& findings) {
    findings.exercise(polygon_numbering);
    std::size_t expected = 1;
    for (const auto& [number, entries] : points) {
        if (number != expected++) {
            findings.add(polygon_numbering, entries.first_coordinate()->key.origin,
                         "point {:04} comes where {:04} is due", number, expected - 1);
            return false;
        }
        for (const auto& [entry, key] : {std::pair(entries.x, Key::poly_x), std::pair(entries.y, Key::poly_y),
                                         std::pair(entries.z, Key::poly_z)}) {
            if (entry == nullptr) {
                findings.add(polygon_incomplete, entries.first_coordinate()->span(), "point {} lacks {}", number,
                             name_of({key, number}));
                return false;
            }
        }
    }
    return true;
}

void check_counter(const Section& section, std::size_t count, Findings& findings) {
    const auto declared = section.number_of(Key::poly_counter);
    if (!declared) {
        return;
    }
    findings.exercise(polygon_count_mismatch);
    if (*declared != static_cast<double>(count)) {
        findings.add(polygon_count_mismatch, section.find(Key::poly_counter)->text.origin,
                     "PolyCounter is {}, but the polygon has {}", to_decimal(*declared), count_of(count, "point"));
    }
}

void check_arc_heights(const Section& section, const Polygon& polygon, Findings& findings) {
    const std::size_t edges = polygon.corners.size() - (polygon.type->course == Course::open ? 1 : 0);
    for (const Entry& entry : section.entries) {
        if (!entry.slot || entry.slot->key != Key::poly_height) {
            continue;
        }
        findings.exercise(polygon_height_without_edge);
        if (entry.number().value_or(0) != 0 && (entry.slot->point == 0 || entry.slot->point > edges)) {
            findings.add(polygon_height_without_edge, entry.span(), "{} belongs to no edge; the {} has {}",
                         name_of(*entry.slot), polygon.type->noun, count_of(edges, "edge"));
        }
    }
}

void check_polygon_entries(const Context& context, Findings& findings) {
    for (const Object& object : context.objects) {
        const Section& section = object.section;
        if (!is_polygon(section)) {
            continue;
        }
        Points points = points_of(section);
        std::erase_if(points, [](const auto& point) { return point.second.first_coordinate() == nullptr; });
        check_polygon_type(object, findings);
        check_polygon_keys(object, points, findings);
        if (points.empty()) {
            continue;
        }
        findings.exercise(polygon_with_angle);
        if (const Entry* angle = section.find(Key::angle)) {
            findings.add(Fault(polygon_with_angle).repeated(), angle->span(),
                         "a polygon has absolute points; leave out AngleZ");
        }
        if (std::ranges::none_of(section.garbled, is_point_key, &Slot::key) && check_points(points, findings)) {
            check_counter(section, points.size(), findings);
        }
        if (object.polygon) {
            check_arc_heights(section, *object.polygon, findings);
        }
    }
}

constexpr std::array polygon_entry_rules{
    &polygon_incomplete,     &polygon_type_unknown,        &polygon_numbering,
    &polygon_count_mismatch, &polygon_height_without_edge, &polygon_with_angle,
};

}  // namespace

const Topic<Context> polygon_entry_topic{{"The entries of a polygon", polygon_entry_rules}, check_polygon_entries};

}  // namespace cadconform::edigraph
