#pragma once

#include <array>

#include "core/findings/findings.hpp"
#include "formats/eancom/model.hpp"
#include "formats/eancom/standard.hpp"

// The rules of the envelope, one topic a file. What a message says is not checked.

namespace cadconform::eancom {

extern const Topic<Transmission> repertoire_topic;
extern const Topic<Transmission> envelope_topic;
extern const Topic<Transmission> service_segment_topic;

inline constexpr std::array topics{&repertoire_topic, &envelope_topic, &service_segment_topic};

}  // namespace cadconform::eancom
