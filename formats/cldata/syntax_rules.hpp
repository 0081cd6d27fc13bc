#pragma once

#include <array>

#include "formats/cldata/standard.hpp"

// What the readers of the carriers report.

namespace cadconform::cldata::syntax {

inline constexpr Rule statement_malformed{
    .id = "cldata/statement-malformed",
    .severity = Severity::error,
    .clause = practice::statements,
    .summary = "A statement that shapes the tool path has all its values, and they are numbers.",
    .why = "The post-processor drops the move or takes it to another place.",
    .remedy = "Export the file again. If it was edited, look for a lost comma, slash or final $.",
    .reading = "This covers FROM, GOTO, GODLTA, CIRCLE, MOVARC, HELICAL, GOFWD, INDIRV, INDIRP and UNITS, a line of "
               "values that belongs to no statement, and a GOTO that has run into the statement before. A run of such "
               "lines is one finding.",
};

inline constexpr Rule line_unreadable{
    .id = "cldata/line-unreadable",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::statements,
    .summary = "A line is a comment, a word, or a word with a slash and a list.",
    .why = "One post-processor skips the line and another stops at it.",
    .remedy = "Remove the line, or put $$ before it.",
    .reading = "A run of such lines is one finding.",
};

inline constexpr Rule continuation_unfinished{
    .id = "cldata/continuation-unfinished",
    .severity = Severity::error,
    .clause = practice::statements,
    .summary = "A line that ends in $ is followed by the rest of its statement.",
    .why = "The file was cut short, and the rest of the tool path is lost.",
    .remedy = "Export or copy the file again.",
};

inline constexpr Rule decimal_comma{
    .id = "cldata/decimal-comma",
    .severity = Severity::error,
    .clause = practice::statements,
    .summary = "Numbers have a decimal point.",
    .why = "A comma ends the value, so the post-processor reads each coordinate as two.",
    .remedy = "Export with a locale that writes a point.",
    .reading = "A motion or circle is read so when it has no point, and every second value is two or more digits "
               "without a sign. If the whole file is written so, the lists that the commas leave unclear are skipped "
               "and counted in the same finding.",
};

inline constexpr Rule tool_axis_missing{
    .id = "cldata/tool-axis-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::motion,
    .summary = "After MULTAX, each GOTO gives the tool axis.",
    .why = "Some post-processors keep the last axis, and others stand the tool upright.",
    .remedy = "Write six values, or MULTAX/OFF before the three-axis moves.",
    .reading = "Six values without MULTAX are no fault: NX and SolidWorks CAM never write the statement.",
};

inline constexpr Rule motion_not_followed{
    .id = "cldata/motion-not-followed",
    .severity = Severity::note,
    .clause = practice::circles,
    .summary = "A motion is a line, an arc or a helix between known points.",
    .why = "Any other needs an APT processor or the machine to work out, so its path is not checked.",
    .remedy = "Export arcs as CIRCLE and GOTO, and splines as points.",
    .reading = "This covers splines, CONT, GOHOME, RETRCT and their like, and a GOFWD that does not run along a circle "
               "from a known point and direction to a line, point or plane. Each word is noted once.",
};

inline constexpr Rule arc_sense_unstated{
    .id = "cldata/arc-sense-unstated",
    .severity = Severity::note,
    .clause = practice::circles,
    .summary = "The dialect, a word or the path shows that a CIRCLE runs counter-clockwise about its axis.",
    .why = "CAM systems differ in this, and the other reading turns an arc of 90 degrees into one of 270.",
    .remedy = "Look at the drawing, or end each CIRCLE with CLOCKWISE or COUNTERCLOCKWISE.",
    .reading =
        "Each of the first 200 arcs counts for the sense in which it is short and joins its neighbours smoothly. "
        "Arcs are read as clockwise if at least two count for that, and more than twice as many as against.",
};

inline constexpr Rule circle_without_start{
    .id = "cldata/circle-without-start",
    .severity = Severity::error,
    .clause = practice::circles,
    .summary = "The tool has a position before its first arc.",
    .why = "An arc starts where the tool stands, so this one could start anywhere.",
    .remedy = "Move to the start of the arc with FROM or GOTO.",
};

inline constexpr Rule listing_line_malformed{
    .id = "cldata/listing-line-malformed",
    .severity = Severity::error,
    .clause = clause::listing,
    .summary = "A line of a listing holds integers, reals and quoted characters, with blanks between them.",
    .why = "The record cannot be read, so it is missing from whatever the listing is converted to.",
    .remedy = "Put characters in double quotes and a remark after a semicolon. An integer has 32 bits.",
    .reading = "A run of such lines is one finding.",
};

inline constexpr Rule binary_record_damaged{
    .id = "cldata/binary-record-damaged",
    .severity = Severity::error,
    .clause = practice::binary,
    .summary = "A binary record is as long as its length says.",
    .why = "Nothing from there on can be read.",
    .remedy = "Copy the file again, as binary.",
    .reading = "Bytes 00, 1A and FF after the 14000 record are padding.",
};

inline constexpr std::array apt_rules{&statement_malformed, &line_unreadable,     &continuation_unfinished,
                                      &decimal_comma,       &tool_axis_missing,   &motion_not_followed,
                                      &arc_sense_unstated,  &circle_without_start};
inline constexpr std::array carrier_rules{&listing_line_malformed, &binary_record_damaged};

}  // namespace cadconform::cldata::syntax
