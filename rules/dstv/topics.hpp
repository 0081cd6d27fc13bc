#pragma once

#include "core/findings/findings.hpp"
#include "formats/dstv/standard.hpp"
#include "rules/dstv/context.hpp"

// The semantic rules, one topic a file. They see only the model, so they hold for the NC and the XNC form alike.

namespace cadconform::dstv {

extern const Topic<Context> header_topic;
extern const Topic<Context> agreement_topic;
extern const Topic<Context> contour_topic;
extern const Topic<Context> extent_topic;
extern const Topic<Context> mitre_topic;
extern const Topic<Context> solid_topic;
extern const Topic<Context> bevel_topic;
extern const Topic<Context> priority_topic;
extern const Topic<Context> hole_topic;
extern const Topic<Context> hole_position_topic;
extern const Topic<Context> mark_topic;
extern const Topic<Context> section_topic;
extern const Topic<Context> plane_topic;
extern const Topic<Context> cut_topic;
extern const Topic<Context> bend_topic;

inline constexpr std::array topics{
    &header_topic, &agreement_topic, &contour_topic,  &extent_topic, &mitre_topic,
    &solid_topic,  &bevel_topic,     &priority_topic, &hole_topic,   &hole_position_topic,
    &mark_topic,   &section_topic,   &plane_topic,    &cut_topic,    &bend_topic,
};

}  // namespace cadconform::dstv
