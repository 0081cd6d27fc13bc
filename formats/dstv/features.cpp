#include "formats/dstv/features.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/ranges.h>

#include "core/text/text.hpp"
#include "formats/dstv/contour.hpp"
#include "formats/dstv/hole_shape.hpp"

namespace cadconform::dstv {
namespace {

class FeatureBuilder {
public:
    explicit FeatureBuilder(Span span, std::optional<Point> point = {}) : feature_{span, point} {}

    FeatureBuilder(const Line& line, const Place& place) : FeatureBuilder(line.origin, place.point) {
        const bool is_stated = place.reference != Reference::unstated;
        with_word("reference edge", is_stated ? std::optional(place.reference) : std::nullopt, reference_letters);
    }

    template <typename Value>
    FeatureBuilder& with(std::string_view name, const Value& value, std::optional<Span> span = {}) {
        Property& property = feature_.properties.emplace_back(Property{name, {}, span.value_or(feature_.span)});
        if constexpr (requires { value.has_value(); }) {
            if (value) {
                property.value = *value;
            }
        } else if constexpr (std::is_arithmetic_v<Value>) {
            property.value = value;
        } else {
            property.value = std::string(value);
        }
        return *this;
    }

    template <typename Enum, typename Words>
    FeatureBuilder& with_word(std::string_view name, std::optional<Enum> value, const Words& words) {
        return with(name, value ? std::optional(std::string(words[*value])) : std::nullopt);
    }

    Feature done() { return std::move(feature_); }

private:
    Feature feature_;
};

/// From just under 0, so that an angle about 0 does not jump by a turn.
double within_turn(double degrees, double turn) {
    return degrees - turn * std::floor((degrees + 0.25) / turn);
}

Feature header_feature(const Header& header) {
    FeatureBuilder builder(header.start.origin);
    for (const auto& field : header_texts) {
        builder.with(field.name, (header.*field.member).value, (header.*field.member).origin);
    }
    for (const auto& field : header_measures) {
        builder.with(field.name, (header.*field.member).value.value_or(0), (header.*field.member).origin);
    }
    builder.with("profile code", profile_codes[header.code.value.value_or(ProfileCode::special)], header.code.origin);
    builder.with("saw length",
                 header.saw_length.value.value_or(0) == 0 ? header.length.value.value_or(0) : *header.saw_length.value,
                 header.length.origin);
    for (const Text& info : header.info) {
        builder.with("info text", info.value, info.origin.empty() ? header.start.origin : info.origin);
    }
    const Declarations& declared = header.declarations;
    builder.with("sending system", declared.system.value_or(""))
        .with("sending system's release", declared.release.value_or(""))
        .with("sending company", declared.company.value_or(""))
        .with("sending user", declared.user.value_or(""))
        .with_word("line of the single-part number", declared.part_number_line, part_number_line_words)
        .with_word("numbering", declared.numbering, numbering_words)
        .with("outer radius", declared.outer_radius.value_or(0));
    return builder.done();
}

Feature feature_of(const Hole& hole) {
    // A slot is the same from either end, so it goes by its middle, and its angle by half turns.
    const HoleShape shape = HoleShape::of(hole);
    const Slot slot{shape.slot.width, shape.slot.height, shape.is_circle() ? 0 : within_turn(shape.slot.angle, 180)};
    return FeatureBuilder(hole.line, {hole.place.face, hole.place.reference, shape.centre()})
        .with("kind", hole_kind_nouns[hole.kind])
        .with("diameter", hole.diameter)
        .with("depth", hole.depth)
        .with("cone angle", hole.cone_angle)
        .with("slot width", slot.width)
        .with("slot height", slot.height)
        .with("slot angle", slot.angle)
        .with("process", hole.process ? process_words[*hole.process] : "")
        .done();
}

Feature feature_of(const Mark& mark) {
    return FeatureBuilder(mark.line, mark.place)
        .with("text", mark.text)
        .with("text height", mark.height)
        .with("angle", within_turn(mark.angle, 360))
        .with("flag", trim(mark_flag_letters[mark.flag]))
        .done();
}

Feature feature_of(const Cut& cut) {
    // A normal may have any length. As millimetres in 100, its parts suit the tolerance for lengths.
    const Point3 normal = normalised(cut.normal) * 100;
    return FeatureBuilder(cut.line.origin, flat(cut.point))
        .with("z", cut.point.z)
        .with("normal's x in 100", normal.x)
        .with("normal's y in 100", normal.y)
        .with("normal's z in 100", normal.z)
        .done();
}

Feature feature_of(const Bend& bend) {
    return FeatureBuilder(bend.line.origin, midpoint(bend.from, bend.to))
        .with("direction", within_turn(to_degrees(turn_between({1, 0}, bend.to - bend.from)), 180))
        .with("angle", bend.angle)
        .with("radius", bend.radius.value_or(0))
        .done();
}

std::string describe_bevels(const ContourPoint& point) {
    std::vector<std::string> bevels;
    bevels.reserve(point.bevels.size());
    for (const Bevel& bevel : point.bevels) {
        bevels.push_back(fmt::format("{:.1f} degrees from {:.1f} mm", bevel.angle + 0.0, bevel.distance + 0.0));
    }
    std::ranges::sort(bevels);
    return fmt::to_string(fmt::join(bevels, ", "));
}

Thing contour_thing(const BlockCode& code, ContourLines lines, double tolerance) {
    std::vector<const ContourPoint*> corners = corners_of(lines);
    Thing thing{.own = {.span = span_of(lines)}};
    thing.is_closed = !code.is_scribing() && corners.size() > 2 &&
                      distance(corners.front()->place.point, corners.back()->place.point) <= tolerance;
    for (const ContourPoint* corner : std::span(corners).first(corners.size() - (thing.is_closed ? 1 : 0))) {
        const bool starts_edge = corner != corners.back();
        thing.points.push_back(FeatureBuilder(corner->line, corner->place)
                                   .with("radius", starts_edge ? corner->radius : 0)
                                   .with("bevel", starts_edge ? describe_bevels(*corner) : "")
                                   .done());
    }
    return thing;
}

/// A full circle has no points of its own: it may be split anywhere.
std::optional<Feature> circle_feature(ContourLines lines, double tolerance) {
    const std::vector<const ContourPoint*> corners = corners_of(lines);
    const std::vector<Segment> segments = trace(corners, tolerance);
    std::vector<Edge> edges;
    for (const Segment& segment : segments) {
        const ContourPoint& first = *segments[0].start;
        if (first.radius == 0 || segment.start->radius != first.radius || segment.start->bevels != first.bevels) {
            return std::nullopt;
        }
        edges.push_back(segment.edge);
    }
    const bool is_closed = !edges.empty() && distance(edges.front().from, edges.back().to) <= tolerance;
    const auto shape = is_closed ? HoleShape::matching(Outline(std::move(edges)), tolerance) : std::nullopt;
    if (!shape || !shape->is_circle()) {
        return std::nullopt;
    }
    const ContourPoint& first = *segments[0].start;
    return FeatureBuilder({span_of(lines)}, {first.place.face, first.place.reference, shape->origin})
        .with("radius", first.radius)
        .with("bevel", describe_bevels(first))
        .done();
}

std::string_view contour_noun(const BlockCode& code, const ContourPoint& first) {
    switch (code.kind) {
        case BlockKind::outer_contour: return "outer contour";
        case BlockKind::inner_contour: return "inner contour";
        case BlockKind::powder: return "powder line";
        case BlockKind::punch: return "punch line";
        default: return first.boundary == Boundary::inner ? "inner cross-section" : "outer cross-section";
    }
}

class InventoryTaker {
public:
    explicit InventoryTaker(double tolerance) : tolerance_(tolerance) {}

    Inventory take(const Part& part) && {
        add("header", header_feature(part.header));
        add_comments(part.header.start);
        for (const HeaderComment& comment : part.header.comments) {
            add_comments({part.header.start.origin, {comment.text}});
        }
        for (const Block& block : part.blocks) {
            add_comments(block.line);
            std::visit([this](const auto& items) { this->add_comments_of(items); }, block.items);
            add_placed(block);
            add_unplaced(block);
        }
        add_comments(part.end);
        add_comments({part.end.origin, part.closing_comments});
        return std::move(inventory_);
    }

private:
    void add(const std::string& group, Feature feature) { inventory_[group].push_back({std::move(feature)}); }

    void add_comments(const Line& line) {
        for (const std::string& comment : line.comments) {
            add("comment " + quote(trim(comment)), FeatureBuilder(line.origin).with("text", trim(comment)).done());
        }
    }

    static void add_comments_of(std::monostate /*none*/) {}

    void add_comments_of(const auto& items) {
        for (const auto& item : items) {
            add_comments(item.line);
        }
    }

    /// Planes go by where they lie, since their numbers may be dealt out anew.
    std::string on_surface(std::string_view noun, const Block& block, const Place& place) {
        if (place.face) {
            return fmt::format("{} on {}", noun, face_letters[*place.face]);
        }
        return block.code.plane ? fmt::format("{} on the plane{}", noun, planes_[*block.code.plane])
                                : std::string(noun);
    }

    void add_placed(const Block& block) {
        if (block.code.kind == BlockKind::plane) {
            std::string& description = planes_[block.code.plane.value_or(0)];
            description.clear();
            for (const PlanePoint& each : block.all<PlanePoint>()) {
                description += fmt::format(" {}", each.point);
            }
            add("plane" + description, {block.line.origin});
        }
        for (const Hole& hole : block.all<Hole>()) {
            add(on_surface("hole", block, hole.place), feature_of(hole));
        }
        for (const Mark& mark : block.all<Mark>()) {
            add(on_surface("mark", block, mark.place), feature_of(mark));
        }
        for (const CamberPoint& camber : block.all<CamberPoint>()) {
            add(on_surface("camber point", block, camber.place), {camber.line.origin, camber.place.point});
        }
        for (const ContourLines lines : split_contours(block, tolerance_)) {
            const std::string group = on_surface(contour_noun(block.code, lines[0]), block, lines[0].place);
            if (auto circle = circle_feature(lines, tolerance_)) {
                add("round " + group, *std::move(circle));
            } else {
                inventory_[group].push_back(contour_thing(block.code, lines, tolerance_));
            }
        }
        for (const ContourPoint& line : block.all<ContourPoint>()) {
            if (line.notch) {
                add(on_surface("notch", block, line.place), FeatureBuilder(line.line.origin, line.place.point)
                                                                .with("kind", notch_letters[*line.notch])
                                                                .with("radius", line.radius)
                                                                .done());
            }
        }
    }

    void add_unplaced(const Block& block) {
        for (const Cut& cut : block.all<Cut>()) {
            add("cut", feature_of(cut));
        }
        for (const Bend& bend : block.all<Bend>()) {
            add("bend", feature_of(bend));
        }
        for (const LengthTolerance& each : block.all<LengthTolerance>()) {
            add("length tolerance",
                FeatureBuilder(each.line.origin).with("maximum", each.maximum).with("minimum", each.minimum).done());
        }
        for (const Information& each : block.all<Information>()) {
            add("information " + quote(each.label), FeatureBuilder(each.line.origin).with("text", each.content).done());
        }
        if (block.code.kind == BlockKind::unknown) {
            std::string text;
            for (const UnknownLine& each : block.all<UnknownLine>()) {
                text.append(text.empty() ? "" : " / ").append(trim(each.text));
            }
            add("block " + block.code.letters(), FeatureBuilder(block.line.origin).with("text", text).done());
        }
    }

    double tolerance_;
    Inventory inventory_;
    std::map<int, std::string> planes_;
};

}  // namespace

Inventory take_inventory(const Part& part, double tolerance) {
    return InventoryTaker(tolerance).take(part);
}

}  // namespace cadconform::dstv
