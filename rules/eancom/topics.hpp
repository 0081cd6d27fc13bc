#pragma once

#include <array>

#include "core/findings/findings.hpp"
#include "formats/eancom/standard.hpp"
#include "rules/eancom/context.hpp"

// The rules of the envelope and of the messages, one topic a file.

namespace cadconform::eancom {

extern const Topic<Context> repertoire_topic;
extern const Topic<Context> envelope_topic;
extern const Topic<Context> service_segment_topic;
extern const Topic<Context> segment_table_topic;
extern const Topic<Context> data_element_topic;
extern const Topic<Context> content_topic;

inline constexpr std::array topics{
    &repertoire_topic,    &envelope_topic,     &service_segment_topic,
    &segment_table_topic, &data_element_topic, &content_topic,
};

}  // namespace cadconform::eancom
