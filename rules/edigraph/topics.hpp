#pragma once

#include <array>

#include "core/findings/findings.hpp"
#include "formats/edigraph/standard.hpp"
#include "rules/edigraph/context.hpp"

// The semantic rules, one topic a file.

namespace cadconform::edigraph {

extern const Topic<Context> completeness_topic;
extern const Topic<Context> size_topic;
extern const Topic<Context> placement_topic;
extern const Topic<Context> opening_topic;
extern const Topic<Context> polygon_entry_topic;
extern const Topic<Context> polygon_shape_topic;
extern const Topic<Context> room_topic;
extern const Topic<Context> article_topic;
extern const Topic<Context> agreement_topic;

inline constexpr std::array topics{
    &completeness_topic,  &size_topic, &placement_topic, &opening_topic,   &polygon_entry_topic,
    &polygon_shape_topic, &room_topic, &article_topic,   &agreement_topic,
};

}  // namespace cadconform::edigraph
