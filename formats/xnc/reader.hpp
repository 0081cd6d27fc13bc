#pragma once

#include "core/format.hpp"
#include "formats/dstv/model.hpp"
#include "formats/xnc/node.hpp"

namespace cadconform::xnc {

Recognition recognise_xnc(const Source& source);

struct ReadPart {
    dstv::Part part;
    Node root;  ///< The elements that it came from; without a name if the file could not be read.
};

/// Each plane's definition is followed by its blocks, so the NC form may reuse the digits of their numbers.
ReadPart read_xnc(Source& source, const Limits& limits, Findings& findings);

}  // namespace cadconform::xnc
