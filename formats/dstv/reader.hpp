#pragma once

#include <optional>

#include "core/findings/findings.hpp"
#include "core/format.hpp"
#include "core/text/source.hpp"
#include "formats/dstv/model.hpp"

namespace cadconform::dstv {

Recognition recognise_nc(const Source& source);

/// Reads the NC form. Without `edition`, a file that has a qualified comment is of edition 8 and any other of 7.
Part read_nc(const Source& source, std::optional<Edition> edition, Findings& findings);

}  // namespace cadconform::dstv
