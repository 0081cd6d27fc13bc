#include <utility>

#include "formats/xnc/reading.hpp"

namespace cadconform::xnc {
namespace {

/// The view or plane that a container is for.
struct Level {
    std::optional<Face> face;
    std::optional<int> plane;
};

void read_hole(const Node& job, const Level& level, Block& block, Reading& reading) {
    JobValues values(job);
    Hole hole{.line = reading.line(job),
              .place = {level.face, values.reference(job), values.point(job.child("vertex"))},
              .diameter = job.name == "pmjob" ? optional_number(job, "diameter") : values.number(&job, "diameter"),
              .depth = job.name == "bhjob" || job.name == "shjob" ? values.number(&job, "depth")
                                                                  : optional_number(job, "depth"),
              .process = word_of(job, "quality") == "-puch" ? Process::must_not_punch
                                                            : choice_of(job, "quality", quality_words)};
    if (job.name == "stjob") {
        const bool is_left = values.need(word_of(job, "direction")) == "l";
        hole.kind = is_left ? HoleKind::left_thread : HoleKind::thread;
    } else if (job.name == "shjob") {
        hole.kind = HoleKind::countersink;
        hole.cone_angle = values.number(&job, "angle");
    } else if (job.name == "pmjob") {
        hole.kind = HoleKind::centre_mark;
    } else if (job.name == "ohjob") {
        hole.kind = carried_choice(job, "kind", hole_kind_letters).value_or(HoleKind::plain);
        hole.slot = {optional_number(job, "width"), optional_number(job, "height"), optional_number(job, "angle")};
    }
    hole.process = hole.process ? hole.process : carried_choice(job, "quality", quality_words);
    reading.add(block, std::move(hole), values);
}

void read_mark(const Node& job, const Level& level, Block& block, Reading& reading) {
    JobValues values(job);
    values.need(word_of(job, "text"));
    reading.add(block,
                Mark{reading.line(job),
                     {level.face, values.reference(job), values.point(job.child("vertex"))},
                     optional_number(job, "angle"),
                     values.number(&job, "text-height"),
                     choice_of(job, "trans", mark_flag_letters).value_or(MarkFlag::fixed),
                     reading.text(job, "text").value},
                values);
}

void read_camber(const Node& job, const Level& level, Reading& reading) {
    Block& block = reading.open(job, BlockKind::camber);
    for (const Node& vertex : job.children) {
        JobValues values(vertex);
        reading.add(block, CamberPoint{reading.line(vertex), {.face = level.face, .point = values.point(&vertex)}},
                    values);
    }
}

void read_contour(const Node& job, const Level& level, Reading& reading) {
    JobValues values(job);
    const bool is_inner = values.need(choice_of(job, "location", location_words)) == Boundary::inner;
    const ContourPoint pattern{.place = {level.face, values.reference(job)}};
    read_points(job, reading.open(job, is_inner ? BlockKind::inner_contour : BlockKind::outer_contour, level.plane),
                pattern, values, reading);
}

void read_scribing(const Node& job, const Level& level, Reading& reading) {
    reading.hold_comments(job);
    JobValues values(job);
    const BlockKind kind = values.need(word_of(job, "type")) == "po" ? BlockKind::powder : BlockKind::punch;
    const ContourPoint pattern{.place = {level.face, values.reference(job)}};
    for (const Node& path : job.children) {
        read_points(path, reading.open(path, kind, level.plane), pattern, values, reading);
    }
}

}  // namespace

void read_level_jobs(const Node& container, Reading& reading) {
    const Level level{choice_of(container, "level", view_words), plane_of(container, "level")};
    const std::string& name = container.name;
    if (!level.face && !level.plane) {
        lose_contours(container, reading.part());
    } else if (name == "hl" || name == "si") {
        Block& block = reading.open(container, name == "hl" ? BlockKind::holes : BlockKind::marks, level.plane);
        const auto read_line = name == "hl" ? read_hole : read_mark;
        for (const Node& job : container.children) {
            read_line(job, level, block, reading);
        }
    } else {
        reading.hold_comments(container);
        for (const Node& job : container.children) {
            if (name == "di") {
                read_camber(job, level, reading);
            } else if (name == "ol") {
                read_contour(job, level, reading);
            } else {
                read_scribing(job, level, reading);
            }
        }
        if (container.has_unknown_child && name == "ol") {
            lose_contours(container, reading.part());
        }
    }
}

}  // namespace cadconform::xnc
