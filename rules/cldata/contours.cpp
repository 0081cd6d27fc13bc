#include <vector>

#include "formats/cldata/contour.hpp"
#include "formats/cldata/layout.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule contour_count_mismatch{
    .id = "cldata/contour-count-mismatch",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "A contour has as many description records as its preparation record declares.",
    .why = "The post-processor drops elements, or takes those of the next contour.",
    .remedy = "Correct W6, or restore the missing elements.",
};

constexpr Rule contour_not_prepared{
    .id = "cldata/contour-not-prepared",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "Description records follow a preparation record of their own kind, rough or finish.",
    .why = "The elements belong to no contour.",
    .remedy = "Write a 16000 record of subtype 1 before those of subtype 2, and one of subtype 3 before subtype 4.",
};

constexpr Rule contour_outside_bounds{
    .id = "cldata/contour-outside-bounds",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "A contour lies between the maximum and minimum co-ordinates of its preparation record.",
    .why = "Clearance moves are planned from those bounds, and would hit the part.",
    .remedy = "Write maximum X, maximum Y, minimum X and minimum Y, with the bulge of arcs included.",
    .reading = "The standard prints W9 of the finish preparation as a second minimum Y; we read minimum X, as for the "
               "rough part. The bounds are the part's, so they may be wider than the contour.",
};

constexpr Rule contour_normal_not_unit{
    .id = "cldata/contour-normal-not-unit",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "The normal of a line is a vector of length 1.",
    .why = "Allowances along it come out too large or too small.",
    .remedy = "Normalise the vector. For an arc, write its curvature in W8.",
};

constexpr Rule contour_normal_wrong{
    .id = "cldata/contour-normal-wrong",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "The normal of a line is perpendicular to it, and points into the workpiece.",
    .why = "The line gets another direction, or the tool is put on the side of the material.",
    .remedy = "Turn the line's direction a quarter towards the material.",
    .reading = "A line ends where the next element starts, so the last is not judged. The material is on the side "
               "that most normals of the contour point to.",
};

constexpr Rule contour_curvature_mismatch{
    .id = "cldata/contour-curvature-mismatch",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "An arc's ends are as far from its centre as its curvature says.",
    .why = "The curvature and the centre give two different arcs.",
    .remedy = "Write 1 divided by the radius, positive if the arc lies to the right of its chord.",
};

struct Contour {
    Record preparation;
    std::vector<ContourElement> elements;
    bool is_whole = true;  ///< Whether every record of it could be read.
    double tolerance = 0;

    std::optional<Point> end_of(std::size_t index) const {
        return index + 1 < elements.size() ? std::optional(elements[index + 1].start) : std::nullopt;
    }
};

bool check_contour_arc(const ContourElement& arc, std::optional<Point> end, double tolerance, double relative,
                       Findings& findings) {
    findings.exercise(contour_curvature_mismatch);
    const double radius = distance(arc.start, arc.normal_or_centre);
    if (std::abs(radius * std::abs(arc.curvature) - 1) > relative + tolerance * std::abs(arc.curvature)) {
        findings.add(contour_curvature_mismatch, arc.span,
                     "the curvature {} gives the radius {}, but the start is {} from the centre", shown(arc.curvature),
                     shown(1 / std::abs(arc.curvature)), shown(radius));
        return false;
    }
    if (end && std::abs(distance(*end, arc.normal_or_centre) - radius) > tolerance) {
        findings.add(contour_curvature_mismatch, arc.span,
                     "the next element starts {} from the centre; the radius is {}",
                     shown(distance(*end, arc.normal_or_centre)), shown(radius));
        return false;
    }
    return true;
}

bool check_contour_line(const ContourElement& line, std::optional<Point> end, double tolerance, double relative,
                        Findings& findings) {
    findings.exercise(contour_normal_not_unit, contour_normal_wrong);
    const Point normal = line.normal_or_centre;
    if (std::abs(length(normal) - 1) > relative) {
        findings.add(contour_normal_not_unit, line.span, "the normal {} has the length {}; expected 1", normal,
                     shown(length(normal)));
        return false;
    }
    const Point run = end.value_or(line.start) - line.start;
    if (std::abs(dot(run, normal)) > tolerance + relative * length(run)) {
        findings.add(contour_normal_wrong, line.span, "the normal is at {:.2f} degrees to its line; expected 90",
                     to_degrees(std::atan2(std::abs(cross(run, normal)), dot(run, normal))));
        return false;
    }
    return true;
}

/// The lines whose normals point to the left of travel, and those whose normals point to the right.
struct Sides {
    Places left;
    Places right;
};

void check_sides(const Sides& sides, Findings& findings) {
    if (sides.left.count > 0 && sides.right.count > 0) {
        const bool is_left_odd = sides.left.count < sides.right.count;
        const Places& odd = is_left_odd ? sides.left : sides.right;
        findings.add(contour_normal_wrong, odd.first, "the normal points to the {}, against the others{}",
                     is_left_odd ? "left" : "right", further_places(odd.count, Counted::records));
    }
}

void check_bounds(const Contour& contour, const Box& extent, Findings& findings) {
    const Box declared{contour.preparation.flat_point(9), contour.preparation.flat_point(7)};
    const Box allowed = declared.grown(contour.tolerance);
    findings.exercise(contour_outside_bounds);
    if (!extent.empty() && (!allowed.contains(extent.low) || !allowed.contains(extent.high))) {
        findings.add(contour_outside_bounds, contour.preparation.span(),
                     "the bounds are {} to {}, but the contour reaches from {} to {}", declared.low, declared.high,
                     extent.low, extent.high);
    }
}

void check_contour(const Contour& contour, double relative, Findings& findings) {
    findings.exercise(contour_count_mismatch, contour_not_prepared);
    const bool is_counted = contour.preparation.real(6) == static_cast<double>(contour.elements.size());
    if (contour.is_whole && !is_counted) {
        findings.add(contour_count_mismatch, contour.preparation.span(), "W6 declares {} elements, but {} follow",
                     contour.preparation[6].as_integer(), contour.elements.size());
    }
    Box extent;
    Sides sides;
    for (std::size_t index = 0; index < contour.elements.size(); ++index) {
        const ContourElement& element = contour.elements[index];
        // With an element missing, its neighbours do not meet.
        const std::optional<Point> end = contour.is_whole && is_counted ? contour.end_of(index) : std::nullopt;
        const auto check = element.curvature == 0 ? check_contour_line : check_contour_arc;
        extent.include(element.start);
        if (!check(element, end, contour.tolerance, relative, findings) || !end) {
            continue;
        }
        extent.include(element.edge_to(*end).bounds());
        if (element.curvature == 0 && distance(element.start, *end) > contour.tolerance) {
            (cross(*end - element.start, element.normal_or_centre) > 0 ? sides.left : sides.right).add(element.span);
        }
    }
    check_sides(sides, findings);
    check_bounds(contour, extent, findings);
}

/// Gathers the records of each contour. A rough and a finish contour may be open at the same time.
class ContourCheck {
public:
    ContourCheck(const Context& context, Findings& findings)
        : context_(&context), findings_(&findings), millimetres_(context.program.first_unit()) {}

    void look_at(const Record& record) {
        const bool is_units = record.is(record_type::mode, subtype::units);
        if (is_units && !find_misfit(record)) {
            millimetres_ = millimetres_per_unit(record);
        } else if (record.is_unread() || record.type() == record_type::contour) {
            gather(record);
        }
    }

    void finish() {
        for (std::optional<Contour>& contour : open_) {
            close(contour);
        }
    }

private:
    void gather(const Record& record) {
        if (find_misfit(record)) {
            // It may have been an element, or the preparation of those that follow.
            for (std::optional<Contour>& contour : open_) {
                if (contour) {
                    contour->is_whole = false;
                }
            }
            may_be_prepared_ = true;
            return;
        }
        std::optional<Contour>& contour = open_.at(record.code(3) < 3 ? 0 : 1);
        if (is_preparation(record)) {
            close(contour);
            contour = Contour{.preparation = record, .tolerance = context_->tolerances.position / millimetres_};
        } else if (contour) {
            contour->elements.emplace_back(record);
        }
        if (contour) {
            may_be_prepared_ = false;
            findings_->end_run(contour_not_prepared);
        } else if (!may_be_prepared_) {
            findings_->add(in_a_run(contour_not_prepared), record.span(),
                           "no record of subtype {} comes before this element", record[3].as_integer() - 1);
        }
    }

    void close(const std::optional<Contour>& contour) {
        if (contour) {
            check_contour(*contour, context_->tolerances.unit_vector, *findings_);
        }
    }

    const Context* context_;
    Findings* findings_;
    std::array<std::optional<Contour>, 2> open_;
    bool may_be_prepared_ = false;
    double millimetres_;
};

void check_contours(const Context& context, Findings& findings) {
    if (!context.judges_records()) {
        return;
    }
    ContourCheck check(context, findings);
    for (const Record record : context.program) {
        check.look_at(record);
    }
    check.finish();
}

constexpr std::array contour_rules{&contour_count_mismatch,  &contour_not_prepared, &contour_outside_bounds,
                                   &contour_normal_not_unit, &contour_normal_wrong, &contour_curvature_mismatch};

}  // namespace

const ProgramTopic contour_topic{{"Workpiece contours", contour_rules}, check_contours};

}  // namespace cadconform::cldata
