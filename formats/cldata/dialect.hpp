#pragma once

#include <optional>
#include <string_view>

#include "core/format.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

/// What a CAM system does in every file.
struct DialectTraits {
    std::optional<ArcSense> arc_sense;  ///< Nothing where only the path can tell.
    bool sets_up_machine = false;       ///< It loads each tool and starts the spindle.
    bool has_positive_depths = false;   ///< In its cycles.
    bool puts_slash_before_text = false;
    bool may_write_rows = false;      ///< Further points of a GOTO may stand on bare lines.
    bool may_pair_points = false;     ///< Six values may be two points.
    std::string_view last_statement;  ///< What may stand in place of FINI.
};

const DialectTraits& traits_of(Dialect dialect);

/// Which CAM system wrote this APT text, by the lines that it puts near the start.
Dialect detect_dialect(std::string_view text);

enum class DecimalMark : std::uint8_t { point, comma };

/// The one that more of the first GOTO statements plainly have.
DecimalMark detect_decimal_mark(std::string_view text);

/// Whether the text is a tool path in APT. A part program that defines geometry by name is not.
Recognition recognise_apt(std::string_view text);

}  // namespace cadconform::cldata
