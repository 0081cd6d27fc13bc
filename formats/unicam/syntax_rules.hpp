#pragma once

#include <array>

#include "core/findings/rule.hpp"
#include "formats/pxml/standard.hpp"

// The rules that the reader reports. We do not have the specification, so a clause names a topic. A rule is an error
// only where the file contradicts itself or PXML, or another program is seen to misread it.

namespace cadconform::unicam::syntax {

inline constexpr Standard standard{"UNICAM 6.0 as observed"};
inline constexpr Clause blocks{standard, "blocks"};
inline constexpr Clause columns{standard, "columns"};
inline constexpr Clause geometry{standard, "geometry"};

inline constexpr Rule encoding_wide{
    .id = "unicam/encoding-wide",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = columns,
    .summary = "A file has one byte for each column, and no byte-order mark.",
    .why = "The control system counts bytes, so it reads every later value of the line from the wrong columns.",
    .remedy = "Save the file as ASCII, or in the plant's code page.",
    .reading = "UTF-16 is an error, and the mark of UTF-8 a deviation. UTF-8 whose columns fit only if characters are "
               "counted is a warning.",
};

inline constexpr Rule block_unbalanced{
    .id = "unicam/block-unbalanced",
    .severity = Severity::error,
    .clause = blocks,
    .summary = "The lines of a block end with END, and a block that holds others ends with END and its name.",
    .why = "The file was cut short or edited, and the control system puts what follows into the wrong block.",
    .remedy = "Export the file again, or add the line that the message names.",
};

inline constexpr Rule block_misplaced{
    .id = "unicam/block-misplaced",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = blocks,
    .summary =
        "A SLABDATE stands in a HEADER__ and holds CONTOUR_, CUTOUT__, MOUNPART, RODSTOCK, BRGIRDER and REFORCEM, "
        "in that order. REFORCEM holds each STEELMAT, and that its RODSTOCK and BRGIRDER.",
    .why = "The control system cannot tell which element or mesh the block belongs to.",
    .remedy = "Move the block, or remove it.",
    .reading = "A block in the right holder that is repeated or out of order is a warning, since only one exporter "
               "shows the order.",
};

inline constexpr Rule block_missing{
    .id = "unicam/block-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = blocks,
    .summary =
        "A HEADER__ has a SLABDATE, that has CONTOUR_, CUTOUT__, MOUNPART and REFORCEM, and a mesh has a RODSTOCK.",
    .why = "Real files have these even when they are empty, so something was probably lost.",
    .remedy = "Export the file again. A block with nothing in it has the count 0.",
    .reading = "A delegate file, whose first info is #include, needs none of them.",
};

inline constexpr Rule line_unexpected{
    .id = "unicam/line-unexpected",
    .severity = Severity::error,
    .clause = blocks,
    .summary = "A block has its version and all its lines and no more, and nothing stands between blocks.",
    .why = "Lines are known by their position, so the control system takes the later ones for others.",
    .remedy = "Export the file again. An empty text still takes a line.",
    .reading = "Empty lines between blocks pass.",
};

inline constexpr Rule count_mismatch{
    .id = "unicam/count-mismatch",
    .severity = Severity::error,
    .clause = blocks,
    .summary = "A count of items or of geometry lines is the number of those that follow.",
    .why = "A control system that goes by the count leaves items out, or reads past them.",
    .remedy = "Check whether an item was lost or added, and then correct the count.",
};

inline constexpr Rule number_out_of_sequence{
    .id = "unicam/number-out-of-sequence",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = blocks,
    .summary = "The items of a block are numbered from 1.",
    .why = "The block was edited, and an item may be lost or doubled.",
    .remedy = "Check the items, and number them afresh; `convert` does that.",
    .reading = "Reported once for each block.",
};

inline constexpr Rule column_malformed{
    .id = "unicam/column-malformed",
    .severity = Severity::error,
    .clause = columns,
    .summary = "Each value stands in its columns, with a blank on either side, and a number has all its digits.",
    .why = "Receivers read by column, so they take a shifted value for another one.",
    .remedy = "Pad text with blanks and numbers with zeros to the width that the message gives.",
};

inline constexpr Rule line_length{
    .id = "unicam/line-length",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = columns,
    .summary = "A line is as long as its columns.",
    .why = "What stands past the last column is not read.",
    .remedy = "Shorten the text, and keep editors from trimming blanks.",
    .reading = "Where only blanks are missing or left over it is a note. Each is reported once a file.",
};

inline constexpr Rule column_not_understood{
    .id = "unicam/column-not-understood",
    .severity = Severity::note,
    .clause = columns,
    .summary = "Columns whose meaning we do not know hold what real files have there, mostly zeros.",
    .why = "The value is not checked, and PXML gets it only as an internal attribute.",
    .remedy = "None is needed.",
    .reading = "Where such a value could change the layout or the shape of a bar, the file is unchecked instead.",
};

inline constexpr Rule polygon_open{
    .id = "unicam/polygon-open",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = geometry,
    .summary =
        "In a contour or cutout each P line starts where the one before it ends, and the last returns to the start.",
    .why = "A corner was moved or lost, and the shuttering is left open or set in the wrong place.",
    .remedy = "Repeat the last point of a line on the next, and the first point at the end.",
    .reading = "All real contours and cutouts do so. The symbol of a mount part may be open.",
};

inline constexpr Rule cutout_area_mismatch{
    .id = "unicam/cutout-area-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The area that a cutout states, in m², is that of its shape.",
    .why = "A corner or the unit is probably wrong.",
    .remedy = "Check the corners against the drawing.",
    .reading = "Real areas are within 0.002 m². We allow that, and 1 mm all round. An area of 0 passes.",
};

inline constexpr Rule pitch_at_angle{
    .id = "unicam/pitch-at-angle",
    .severity = Severity::error,
    .clause = {pxml::standard, "3.12.2"},
    .summary = "Bars or girders that have a pitch lie along x or y.",
    .why = "At any other angle the pitch has no defined direction.",
    .remedy = "List each bar singly.",
};

inline constexpr std::array block_rules{&block_unbalanced, &block_misplaced, &block_missing,
                                        &line_unexpected,  &count_mismatch,  &number_out_of_sequence};
inline constexpr std::array line_rules{&encoding_wide, &column_malformed, &line_length, &column_not_understood};
inline constexpr std::array geometry_rules{&polygon_open, &cutout_area_mismatch, &pitch_at_angle};

}  // namespace cadconform::unicam::syntax
