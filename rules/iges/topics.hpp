#pragma once

#include <array>

#include "rules/iges/context.hpp"

// The semantic rules, one topic a file.

namespace cadconform::iges {

/// Listed with the surfaces. The solids report it too, for an axis.
inline constexpr Rule direction_undefined{
    .id = "iges/direction-undefined",
    .severity = Severity::error,
    .clause = {standard, "§4.12, §4.19, §4.20"},
    .summary = "A direction, the normal of a plane and the sweep of a tabulated cylinder are not zero.",
    .why = "No surface is defined.",
    .remedy = "Correct the vector.",
    .reading = "The reference direction of an analytic surface counts as zero if it lies along the axis.",
    .variants = in_ost<"3.2.5, 3.2.12">,
};

/// Listed with the loops. The shells report it too, for their faces.
inline constexpr Rule loop_direction{
    .id = "iges/loop-direction",
    .severity = Severity::deviation,
    .clause = {standard, "§4.31, §4.146"},
    .summary =
        "A bounded surface, and the face of a B-rep, lies on the left of each of its loops, seen from the normal "
        "of its surface.",
    .why = "A receiver that goes by the direction keeps the wrong part of the surface, or turns the face over.",
    .remedy = "Reverse the loop.",
    .reading = "The loops of a trimmed surface (144) may run either way.",
};

/// Reports a face that lies on the right of its loops.
void check_direction(const Entity& face, const Sides& sides, Span loop, Reporter& reporter);

/// Rules with the functions that check them. Each function may be absent.
struct EntityTopic {
    RuleGroup group;

    /// For every entity whose directory entry was read.
    void (*check_entry)(const Context&, const Entity&, Reporter&) = nullptr;

    /// For every entity whose parameters fit their layout.
    void (*check_parameters)(const Context&, const Parameters&, Reporter&) = nullptr;

    /// Once, after all entities and faces.
    void (*check_file)(const Context&, Reporter&) = nullptr;

    /// For every face, and every curve on a surface or boundary that stands alone.
    void (*check_face)(const Context&, const MeasuredFace&, Reporter&) = nullptr;
};

extern const EntityTopic directory_topic;
extern const EntityTopic pointer_topic;
extern const EntityTopic dependence_topic;
extern const EntityTopic definition_topic;
extern const EntityTopic placement_topic;
extern const EntityTopic curve_topic;
extern const EntityTopic chain_topic;
extern const EntityTopic spline_topic;
extern const EntityTopic b_spline_topic;
extern const EntityTopic surface_topic;
extern const EntityTopic solid_topic;
extern const EntityTopic trimming_topic;
extern const EntityTopic loop_topic;
extern const EntityTopic shape_topic;
extern const EntityTopic b_rep_topic;
extern const EntityTopic annotation_topic;
extern const EntityTopic convention_topic;
extern const EntityTopic content_topic;
extern const EntityTopic quality_topic;

inline constexpr std::array topics{
    &directory_topic,  &pointer_topic,    &dependence_topic, &definition_topic, &placement_topic,
    &curve_topic,      &chain_topic,      &spline_topic,     &b_spline_topic,   &surface_topic,
    &solid_topic,      &shape_topic,      &trimming_topic,   &loop_topic,       &b_rep_topic,
    &annotation_topic, &convention_topic, &content_topic,    &quality_topic,
};

/// Whether the fields for line font, level, view and so on mean anything for an entity.
constexpr bool is_displayed(int type_number) {
    const bool is_structure = type_number >= 300 && type_number <= type::property && type_number != type::subfigure &&
                              type_number != type::network_subfigure;
    return !is_structure && type_number != type::matrix && type_number != type::direction && type_number != type::view;
}

}  // namespace cadconform::iges
