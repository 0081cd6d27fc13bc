#include <algorithm>
#include <limits>
#include <utility>

#include "core/geometry/outline.hpp"
#include "core/text/numbers.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule outside_room{
    .id = "edigraph/outside-room",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Articles stand within the room.",
    .why = "The article cannot be fitted where it is drawn: its place, its angle or a wall is wrong.",
    .remedy = "Correct RefPntX, RefPntY or AngleZ. With AngleZ=0 the room lies toward -Y of a wall.",
    .reading = "The corners of a polygon and of an article of Shape 1 are tested, and the reference point of any other "
               "shape. They may reach 50 mm into a wall, into a recess and over a low wall, and a polygon also into a "
               "door or window. If the walls do not close, an article is outside when it is behind one that is no "
               "Separator and before none, or more than 5 m from all. A plan with more than 200 walls and openings is "
               "not checked.",
};

constexpr double scribing_allowance = 50;
constexpr double widest_joint = 500;  ///< Walls may run through each other, so their ends need not meet exactly.
constexpr double arms_length = 1000;
constexpr double farthest_island = 5000;
constexpr std::size_t most_room_parts = 200;

Point start_of(const Cuboid& wall) {
    return flat(wall.frame.origin);
}

Point end_of(const Cuboid& wall) {
    return flat(wall.frame.to_room({wall.width}));
}

/// Where an article may pass the face of a wall, in the coordinates of an opening or of that wall.
struct Passage {
    Frame frame;
    Box box;
    double lowest = std::numeric_limits<double>::lowest();
    bool takes_units = true;  ///< And not only worktops and other polygons.
};

Passage passage_of(const Object& object) {
    const Cuboid& own = *object.cuboid;
    if (object.kind == Kind::recess) {
        return {own.frame, Box{{0, -own.depth}, {own.width, 0}}.grown(scribing_allowance)};
    }
    const Box across = Box{{0, -arms_length}, {own.width, arms_length}}.grown(scribing_allowance);
    return object.kind == Kind::wall ? Passage{own.frame, across, own.height - scribing_allowance}
                                     : Passage{.frame = own.frame, .box = across, .takes_units = false};
}

class Room {
public:
    /// Each part is a wall or an opening with a cuboid.
    explicit Room(const std::vector<const Object*>& parts) {
        for (const Object* part : parts) {
            passages_.push_back(passage_of(*part));
            if (part->kind == Kind::wall) {
                walls_.push_back({*part->cuboid, Edge::line(start_of(*part->cuboid), end_of(*part->cuboid)),
                                  part->section.text_of(Key::wall_type) == "Separator"});
            }
        }
        for (Wall& wall : walls_) {
            wall.next = wall_after(wall);
        }
        for (auto wall = walls_.begin(); wall != walls_.end() && !ring_; ++wall) {
            ring_ = outer_ring_from(*wall);
        }
    }
    Room(const Room&) = delete;
    Room& operator=(const Room&) = delete;
    ~Room() = default;

    /// How far the point is from the nearest wall if it lies outside, and else 0.
    double overrun_of(Point3 point, bool is_unit) const {
        double gap = std::numeric_limits<double>::infinity();
        for (const Wall& wall : walls_) {
            gap = std::min(gap, distance(flat(point), wall.face));
        }
        const bool is_outside = ring_ ? !ring_->encloses(flat(point)) : gap > farthest_island || is_only_behind(point);
        const auto lets_through = [&](const Passage& passage) {
            const Point3 own = passage.frame.from_room(point);
            return (passage.takes_units || !is_unit) && own.z >= passage.lowest && passage.box.contains(flat(own));
        };
        return is_outside && gap > scribing_allowance && std::ranges::none_of(passages_, lets_through) ? gap : 0;
    }

private:
    struct Wall {
        Cuboid body;
        Edge face;
        bool is_separator;
        const Wall* next = nullptr;  ///< The one that starts where this ends.
    };

    const Wall* wall_after(const Wall& wall) const {
        const Wall* nearest = nullptr;
        double shortest = widest_joint;
        for (const Wall& other : walls_) {
            if (const double gap = distance(wall.face.to, other.face.from); &other != &wall && gap < shortest) {
                nearest = &other;
                shortest = gap;
            }
        }
        return nearest;
    }

    /// The closed run of walls that starts with this one, if no wall stands outside it.
    std::optional<Outline> outer_ring_from(const Wall& first) const {
        std::vector<Point> corners;
        const Wall* wall = &first;
        for (std::size_t count = 0; wall != nullptr && count < walls_.size() && (count == 0 || wall != &first);
             ++count) {
            if (corners.empty() || distance(corners.back(), wall->face.from) > 1) {
                corners.push_back(wall->face.from);
            }
            corners.push_back(wall->face.to);
            wall = wall->next;
        }
        if (wall != &first) {
            return std::nullopt;
        }
        Outline ring(polygon(corners));
        const bool holds_all =
            std::ranges::all_of(walls_, [&](const Wall& each) { return ring.covers(each.face.at(0.5), widest_joint); });
        const bool is_room = std::abs(ring.signed_area()) > arms_length * arms_length;
        return holds_all && is_room ? std::optional(std::move(ring)) : std::nullopt;
    }

    bool is_only_behind(Point3 point) const {
        bool is_behind = false;
        for (const Wall& wall : walls_) {
            const Point3 own = wall.body.frame.from_room(point);
            if (own.x < 0 || own.x > wall.body.width) {
                continue;
            }
            if (own.y < -scribing_allowance) {
                return false;
            }
            is_behind = is_behind || (!wall.is_separator && own.y > scribing_allowance);
        }
        return is_behind;
    }

    std::vector<Wall> walls_;
    std::vector<Passage> passages_;
    std::optional<Outline> ring_;
};

struct Extremity {
    Point3 point;
    Span span;
};

std::vector<Extremity> extremities_of(const Object& article) {
    std::vector<Extremity> all;
    if (article.polygon) {
        for (const Corner& corner : article.polygon->corners) {
            all.push_back({corner.point, corner.span()});
        }
    } else if (article.cuboid) {
        const auto& [frame, width, depth, height] = *article.cuboid;
        const Span span = cover(article.section.find(Key::x)->span(), article.section.find(Key::y)->span());
        all.push_back({frame.origin, span});
        // Only the catalogue knows where the reference point of another shape lies.
        if (article.section.number_of(Key::shape) == 1) {
            for (const Point3 own : {Point3{width}, Point3{width, -depth}, Point3{0, -depth}}) {
                all.push_back({frame.to_room(own), span});
            }
        }
    }
    return all;
}

void check_in_room(const Object& article, const Room& room, Findings& findings) {
    double worst = 0;
    Extremity farthest;
    for (const Extremity& each : extremities_of(article)) {
        findings.exercise(outside_room);
        if (const double overrun = room.overrun_of(each.point, !article.polygon); overrun > worst) {
            worst = overrun;
            farthest = each;
        }
    }
    if (worst > 0) {
        findings.add(Fault(outside_room).repeated(Counted::places).of_size(worst), farthest.span,
                     "{} reaches to {}, outside the room and {:.2f} mm from the nearest wall", article.section.title(),
                     Point{round_to(farthest.point.x, 2), round_to(farthest.point.y, 2)}, worst);
    }
}

void check_room(const Context& context, Findings& findings) {
    std::vector<const Object*> parts;
    for (const Object& object : context.objects) {
        if (object.kind == Kind::wall || object.is_opening()) {
            parts.push_back(&object);
        }
    }
    const bool is_known = context.are_walls_certain && !context.walls.empty() &&
                          std::ranges::all_of(parts, [](const Object* part) { return part->cuboid.has_value(); });
    if (!is_known || parts.size() > most_room_parts) {
        return;
    }
    const Room room(parts);
    for (const Object& object : context.objects) {
        if (object.kind == Kind::article) {
            check_in_room(object, room, findings);
        }
    }
}

constexpr std::array room_rules{&outside_room};

}  // namespace

const Topic<Context> room_topic{{"Articles and the room", room_rules}, check_room};

}  // namespace cadconform::edigraph
