#include <algorithm>
#include <iterator>
#include <set>

#include "formats/xnc/reading.hpp"

namespace cadconform::xnc {
namespace {

void read_mitre(const Node& side, const Node& mitre, Header& header) {
    const auto end = choice_of(side, "end", end_words);
    const auto face = choice_of(mitre, "level", view_words);
    for (const Face each_face : {Face::front, Face::bottom}) {
        for (const End each_end : {End::start, End::end}) {
            // A mitre whose place cannot be read may be any of those that fit, so their angles are not known.
            if (face.value_or(each_face) == each_face && end.value_or(each_end) == each_end) {
                header.mitre(each_face, each_end) =
                    end && face ? measure_of(mitre, "a") : Measure{std::nullopt, mitre.span};
            }
        }
    }
}

void read_cuts(const Node& container, Reading& reading) {
    Block& block = reading.open(container, BlockKind::cuts);
    for (const Node& job : container.children) {
        JobValues values(job);
        const Node* side = job.child("side");
        const Node* mitre = job.child("mitre");
        if (side != nullptr && mitre != nullptr) {
            std::ranges::move(reading.line(job).comments, std::back_inserter(block.line.comments));
            read_mitre(*side, *mitre, reading.part().header);
        } else {
            reading.add(
                block,
                Cut{reading.line(job), values.space_point(job.child("point")), values.space_point(job.child("vector"))},
                values);
        }
    }
    if (block.empty() && block.line.comments.empty()) {
        reading.part().blocks.pop_back();
    }
}

void read_bends(const Node& container, Reading& reading) {
    Block& block = reading.open(container, BlockKind::bends);
    for (const Node& job : container.children) {
        JobValues values(job);
        const bool has_line = job.children.size() == 2;
        reading.add(block,
                    Bend{reading.line(job), values.point(has_line ? &job.children.front() : nullptr),
                         values.point(has_line ? &job.children.back() : nullptr), values.number(&job, "a"),
                         measure_of(job, "r").value},
                    values);
    }
}

void read_planes(const Node& container, Reading& reading) {
    reading.hold_comments(container);
    std::set<int> defined;
    for (const Node& job : container.children) {
        const auto name = plane_of(job, "name");
        if (!name || !defined.insert(*name).second) {
            reading.part().unread.emplace_back(job.span);
            continue;
        }
        Block& block = reading.open(job, BlockKind::plane, name);
        block.integrity = job.children.size() == 3 ? block.integrity : Integrity::damaged;
        for (const Node& point : job.children) {
            JobValues values(point);
            reading.add(block, PlanePoint{reading.line(point), values.space_point(&point)}, values);
        }
    }
}

}  // namespace

void read_global_jobs(const Node& global, Reading& reading) {
    reading.hold_comments(global);
    if (const Node* cuts = global.child("mi")) {
        read_cuts(*cuts, reading);
    }
    if (const Node* tolerance = global.child("to")) {
        JobValues values(*tolerance);
        const LengthTolerance item{{tolerance->span}, values.number(tolerance, "max"), values.number(tolerance, "min")};
        reading.add(reading.open(*tolerance, BlockKind::tolerance), item, values);
    }
    if (const Node* section = global.child("pr")) {
        reading.hold_comments(*section);
        for (const Node& job : section->children) {
            JobValues values(job);
            const Boundary boundary = values.need(choice_of(job, "location", location_words));
            read_points(job, reading.open(job, BlockKind::section), {.boundary = boundary}, values, reading);
        }
    }
    if (const Node* bends = global.child("ca")) {
        read_bends(*bends, reading);
    }
    if (const Node* planes = global.child("pl")) {
        read_planes(*planes, reading);
    }
}

}  // namespace cadconform::xnc
