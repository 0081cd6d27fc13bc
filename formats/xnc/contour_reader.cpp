#include <algorithm>
#include <iterator>
#include <utility>

#include "formats/xnc/reading.hpp"

namespace cadconform::xnc {
namespace {

void read_segment(const Node& segment, ContourPoint& start, JobValues& values, Reading& reading) {
    std::ranges::move(reading.line(segment).comments, std::back_inserter(start.line.comments));
    values.need(segment.has_unknown_child ? std::nullopt : std::optional(true));
    for (const Node& child : segment.children) {
        if (child.name == "fillet") {
            start.radius = values.number(&child, "r");
        } else if (const Bevel bevel{values.number(&child, "phi"), values.number(&child, "y")}; bevel != Bevel{}) {
            start.bevels.push_back(bevel);
        }
    }
}

}  // namespace

void lose_contours(const Node& node, Part& part) {
    part.blocks.push_back({{node.span}, {BlockKind::outer_contour}, Integrity::damaged});
    part.unread.emplace_back(node.span);
}

void read_points(const Node& job, Block& block, const ContourPoint& pattern, JobValues values, Reading& reading) {
    std::vector<ContourPoint> points;
    std::optional<std::size_t> last_vertex;
    for (const Node& child : job.children) {
        if (child.name == "segment") {
            const std::size_t start = values.need(std::exchange(last_vertex, std::nullopt));
            if (values.is_whole()) {
                read_segment(child, points[start], values, reading);
            }
            continue;
        }
        ContourPoint& point = points.emplace_back(pattern);
        point.line = reading.line(child);
        point.place.point = values.point(&child);
        if (pattern.place.reference != Reference::unstated) {
            point.place.reference =
                carried_choice(child, "reference", reference_words).value_or(pattern.place.reference);
        }
        if (child.name == "notch") {
            point.notch = values.need(choice_of(child, "type", notch_words));
            point.radius = optional_number(child, "r");
        } else {
            last_vertex = points.size() - 1;
        }
    }
    if (values.is_whole() && !points.empty() && !job.has_unknown_child) {
        block.items = std::move(points);
    } else {
        reading.leave_out(job.span, block);
    }
}

}  // namespace cadconform::xnc
