// Whether a model will sew, after the checks of VDA 4955. The rules run only under the profile iges-quality.

#include <algorithm>

#include "core/geometry/sewing.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule free_edge{
    .id = "iges/free-edge",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Along every edge of a face runs the edge of another.",
    .why = "The faces do not enclose a volume, so the receiver gets a sheet and no solid.",
    .remedy = "Add the missing faces, or export the model as a solid.",
    .reading = "This and the next four rules run only under the profile iges-quality, since IGES allows an open sheet. "
               "They measure by the tolerance iges/sewing. Each solid and each subfigure is sewn by itself. An edge is "
               "probed at three to eight points, and may meet several shorter ones.",
};

constexpr Rule face_gap{
    .id = "iges/face-gap",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The edges of neighbouring faces lie on each other.",
    .why = "The receiver leaves a slit, or widens its tolerance until small details collapse.",
    .remedy = "Export with a finer tolerance, or trim both faces by one curve.",
    .reading = "An edge is a neighbour up to a hundred times the tolerance away, and up to a tenth of the edge's "
               "length. Beyond that the edge is free.",
};

constexpr Rule tiny_edge{
    .id = "iges/tiny-edge",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "An edge or a wire is longer than the sewing tolerance.",
    .why = "Receivers collapse it to a point, and meshers crowd elements around it.",
    .remedy = "Merge it with its neighbour.",
    .reading = "An edge of no length at all, as at a pole, is not meant.",
};

constexpr Rule sliver_face{
    .id = "iges/sliver-face",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "A face is wider than the sewing tolerance.",
    .why = "Receivers sew its sides to each other and drop it, and offsets and meshes fail on it.",
    .remedy = "Remove the face, and extend its neighbours.",
};

constexpr Rule duplicate_geometry{
    .id = "iges/duplicate-geometry",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No face or wire lies on another of the same shape.",
    .why = "Three faces meet at each edge, so sewing fails, and a cutter runs the same path twice.",
    .remedy = "Delete the copy.",
    .reading = "Two count as the same if their boxes, their centroids and their areas or lengths agree. Faces of "
               "different solids may touch.",
};

constexpr std::array quality_rules{&free_edge, &face_gap, &tiny_edge, &sliver_face, &duplicate_geometry};

constexpr double widest_gap_in_tolerances = 100;

/// How far the area or the centroid may be off, for their sampling, as a fraction of the whole.
constexpr double sampling_error = 0.01;

void check_length(const Context& context, const Entity& curve, const Tracing& tracing, Reporter& reporter) {
    reporter.exercise(tiny_edge);
    if (tracing.length() < context.sewing_tolerance * (1 - 1e-6)) {
        reporter.add(Fault(tiny_edge).repeated(Counted::places).of_size(-tracing.length()), context.place_of(curve),
                     "an edge at {} is {} long; expected at least {}", tracing.start(),
                     context.length_of(tracing.length()), context.length_of(context.sewing_tolerance));
    }
}

/// Whether each edge of a face runs along another of the same face, and no area lies between them as on a sphere.
bool is_sliver(const MeasuredFace& measured, double tolerance) {
    const auto& moments = measured.sides.left ? measured.sides.left : measured.sides.right;
    std::vector<Box3> boxes;
    double perimeter = 0;
    for (const Border& border : measured.borders) {
        boxes.push_back(grown(border.tracing.bounds(), border.tracing.bulge()));
        perimeter += border.tracing.length();
    }
    if (!moments || boxes.empty() || moments->area > perimeter * (tolerance + perimeter * sampling_error / 10)) {
        return false;
    }
    const Sewing sewing(std::move(boxes),
                        [&](std::size_t edge) -> const Tracing& { return measured.borders[edge].tracing; });
    for (std::size_t edge = 0; edge < measured.borders.size(); ++edge) {
        if (sewing.find_opening(edge, tolerance, tolerance)) {
            return false;
        }
    }
    return true;
}

void check_face_size(const Context& context, const MeasuredFace& measured, Reporter& reporter) {
    if (!context.judges_quality || !context.is_part(measured.face)) {
        return;
    }
    reporter.exercise(sliver_face);
    if (is_sliver(measured, context.sewing_tolerance)) {
        reporter.add(Fault(sliver_face).repeated(Counted::places), context.place_of(*measured.face.entity),
                     "the face at {} is nowhere wider than {}", measured.borders.front().tracing.start(),
                     context.length_of(context.sewing_tolerance));
        return;
    }
    for (const Border& border : measured.borders) {
        check_length(context, *border.entity, border.tracing, reporter);
    }
}

/// What two faces or two wires have in common if one is a copy of the other.
struct Likeness {
    const Entity* entity;
    Box3 bounds;
    Point3 centroid;
    double size;
    Point3 way;  ///< From the start of a wire to its end, which tells the two diagonals of a box apart.
};

void check_copies(const Context& context, const std::vector<Likeness>& all, Reporter& reporter) {
    std::vector<Box3> centroids;
    centroids.reserve(all.size());
    for (const Likeness& each : all) {
        reporter.exercise(duplicate_geometry);
        centroids.push_back({each.centroid, each.centroid});
    }
    const BoxTree3 tree(std::move(centroids));
    for (const Likeness& later : all) {
        const double reach = context.sewing_tolerance + sampling_error * distance(later.bounds.low, later.bounds.high);
        tree.any(later.centroid, reach, [&](std::size_t index) {
            const Likeness& earlier = all[index];
            const bool is_copy = earlier.entity < later.entity &&
                                 context.skin().group_of(*earlier.entity) == context.skin().group_of(*later.entity) &&
                                 holds(grown(earlier.bounds, context.sewing_tolerance), later.bounds) &&
                                 holds(grown(later.bounds, context.sewing_tolerance), earlier.bounds) &&
                                 std::abs(earlier.size - later.size) <= sampling_error * later.size &&
                                 std::min(distance(earlier.way, later.way), length(earlier.way + later.way)) <= reach;
            if (is_copy) {
                reporter
                    .add(Fault(duplicate_geometry).repeated(Counted::places), context.place_of(*later.entity),
                         "it is a copy of {}", *earlier.entity)
                    .related(context.place_of(*earlier.entity).span, "the first of the two");
            }
            return is_copy;
        });
    }
}

std::vector<Likeness> check_wires(const Context& context, Reporter& reporter) {
    std::vector<Likeness> wires;
    for (const Entity& entity : context.file.entities) {
        const bool is_curve = entity.type() != type::point && is_wire(context.graph, context.instances, entity);
        const Transform* outer = context.graph.outer_placement_of(entity);
        Tracing tracing;
        if (const CurvePtr curve = is_curve && outer != nullptr ? context.builder().curve(&entity) : nullptr) {
            tracing.add(moved(curve, *outer));
        }
        if (!tracing.empty() && tracing.is_measurable() && tracing.length() > 0) {
            check_length(context, entity, tracing, reporter);
            wires.push_back(
                {&entity, tracing.bounds(), tracing.centroid(), tracing.length(), tracing.end() - tracing.start()});
        }
    }
    return wires;
}

void check_openings(const Context& context, Reporter& reporter) {
    reporter.exercise(free_edge, face_gap);
    const double tolerance = context.sewing_tolerance;
    context.skin().find_openings(
        Skin::Scope::all_faces, tolerance, widest_gap_in_tolerances * tolerance, [&](const Opening& opening) {
            const Place place = context.place_of(*opening.border->entity);
            if (const double size = opening.border->tracing.length(); std::isinf(opening.gap.size)) {
                reporter.add(Fault(free_edge).repeated(Counted::places).of_size(size), place,
                             "no face meets this edge of D{} at {}; the edge is {} long", opening.face->number,
                             opening.gap.point, context.length_of(size));
            } else {
                reporter.add(Fault(face_gap).repeated(Counted::places).of_size(opening.gap.size), place,
                             "this edge of D{} is {} from the next face at {}; expected at most {}",
                             opening.face->number, context.length_of(opening.gap.size), opening.gap.point,
                             context.length_of(tolerance));
            }
            return false;
        });
}

void check_quality(const Context& context, Reporter& reporter) {
    if (!context.judges_quality) {
        return;
    }
    check_copies(context, check_wires(context, reporter), reporter);
    std::vector<Likeness> faces;
    for (const FaceRecord& face : context.faces()) {
        const auto& moments = face.sides.left ? face.sides.left : face.sides.right;
        const Point3 centroid = moments ? (*face.placement)(moments->first_moment * (1 / moments->area)) : Point3{};
        if (moments && face.is_part && !is_empty(face.bounds) && length(centroid) < farthest_coordinate) {
            faces.push_back({face.entity, face.bounds, centroid, moments->area});
        }
    }
    check_copies(context, faces, reporter);
    if (!context.faces().empty()) {
        check_openings(context, reporter);
    }
}

}  // namespace

const EntityTopic quality_topic{
    .group = {"Will it sew?", quality_rules}, .check_file = check_quality, .check_face = check_face_size};

}  // namespace cadconform::iges
