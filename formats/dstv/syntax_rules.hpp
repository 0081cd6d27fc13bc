#pragma once

#include <array>

#include "formats/dstv/standard.hpp"

// What the reader of the NC form reports.

namespace cadconform::dstv::syntax {

// The file and its lines

inline constexpr Rule start_missing{
    .id = "dstv/start-missing",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A part opens with ST.",
    .why = "Receivers find the header by it, and refuse a file without it.",
    .remedy = "Write ST as the first line.",
};

inline constexpr Rule end_missing{
    .id = "dstv/end-missing",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A part closes with EN.",
    .why = "The file may have been cut short, and holes or contours lost with its end.",
    .remedy = "Export or copy the file again, and see that its last line is EN.",
};

inline constexpr Rule several_parts{
    .id = "dstv/several-parts",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A file holds one part.",
    .why = "Receivers stop at the first EN, so the other parts are never made.",
    .remedy = "Write each part to a file of its own.",
    .reading = "Only the first part is checked.",
};

inline constexpr Rule line_outside_block{
    .id = "dstv/line-outside-block",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "Every line but a comment belongs to the header or a block, between ST and EN.",
    .why = "Receivers pass such a line by, or refuse the file.",
    .remedy = "Move the line into its block, make it a comment, or remove it.",
    .reading = "Text after EN that holds no block is a deviation. Blank lines and a DOS end mark there are no fault.",
};

inline constexpr Rule block_code_malformed{
    .id = "dstv/block-code-malformed",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "Block codes and comment marks stand in columns 1 and 2, the codes in capitals.",
    .why = "Receivers look only there, and take the block for data of the one before it.",
    .remedy = "Write the code in capitals at the very start of its line.",
};

inline constexpr Rule block_code_not_alone{
    .id = "dstv/block-code-not-alone",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "A line with a block code is empty from column 3.",
    .why = "Receivers ignore the rest of the line, or do not know the block.",
    .remedy = "Move the text to a line of its own.",
};

inline constexpr Rule unknown_block{
    .id = "dstv/unknown-block",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::header,
    .summary = "A block should have one of the standard's codes.",
    .why = "Receivers skip a block that they do not know, so what it describes may not be made.",
    .remedy = "Use a standard block, or agree on this one with the receiver.",
    .reading = "IN counts as known: it has a section of its own, although the table of codes lacks it.",
};

inline constexpr Rule data_line_not_indented{
    .id = "dstv/data-line-not-indented",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "A data line starts with two blanks.",
    .why = "A receiver that reads from column 3 loses the first characters of the value.",
    .remedy = "Put two blanks before each data line.",
    .reading = "Reported once a file. An empty header line needs no blanks.",
};

inline constexpr Rule tab_separator{
    .id = "dstv/tab-separator",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "Values are separated by blanks, not tabs.",
    .why = "A strict receiver takes the tab for part of a number.",
    .remedy = "Replace the tabs with blanks.",
    .reading = "Reported once a file. Tabs in comments, inside text and at the end of a line are no fault.",
};

inline constexpr Rule blank_line{
    .id = "dstv/blank-line",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "Outside the header, each line is a block code, a comment or data.",
    .why = "Some receivers read a blank line as a point at the origin.",
    .remedy = "Remove the blank lines.",
    .reading = "Reported once a file.",
};

inline constexpr Rule line_end_doubled{
    .id = "dstv/line-end-doubled",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "A line ends once, not in CR CR LF.",
    .why = "A receiver that takes each CR for a line end finds an empty line after each, and so a shifted header.",
    .remedy = "Copy the file in binary mode: its CR LF has been converted a second time.",
    .reading = "Reported once a file, and read as one line end. Line numbers count each CR, as most editors do.",
};

inline constexpr Rule text_not_ascii{
    .id = "dstv/text-not-ascii",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "The file is ASCII text.",
    .why = "The file does not say its code page, so a receiver may show or stamp other characters.",
    .remedy = "Export ASCII only. To see the text as it was meant, give its code page with --encoding.",
    .reading = "Reported once a file.",
};

inline constexpr Rule unicode_file{
    .id = "dstv/unicode-file",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "The file has one byte a character and no byte-order mark.",
    .why = "A receiver does not find ST in columns 1 and 2.",
    .remedy = "Save the file as ASCII or ANSI text.",
    .reading = "The mark of UTF-8, which many programs drop as they read, is a deviation. UTF-16 is an error.",
};

inline constexpr Rule control_character{
    .id = "dstv/control-character",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "The file is editable text, without control characters.",
    .why = "They are a sign of damage, and a receiver may stop reading at one.",
    .remedy = "Export or copy the file again.",
    .reading = "Reported once a file.",
};

inline constexpr std::array file_rules{
    &start_missing,        &end_missing,    &several_parts,          &line_outside_block, &block_code_malformed,
    &block_code_not_alone, &unknown_block,  &data_line_not_indented, &tab_separator,      &blank_line,
    &line_end_doubled,     &text_not_ascii, &unicode_file,           &control_character,
};

// Values

inline constexpr Rule number_invalid{
    .id = "dstv/number-invalid",
    .severity = Severity::error,
    .clause = clause::units,
    .summary = "A number is digits with an optional sign and decimal point.",
    .why = "A letter separates values in this format, so a receiver reads 1e3 as 1 and 3, or refuses the line.",
    .remedy = "Write a plain decimal number.",
};

inline constexpr Rule decimal_comma{
    .id = "dstv/decimal-comma",
    .severity = Severity::error,
    .clause = clause::units,
    .summary = "The decimal mark is a point.",
    .why = "Receivers cut the number at the comma, or take its two halves for two values.",
    .remedy = "Export with a locale whose decimal mark is a point.",
    .reading = "Reported once a file; the numbers are read as they were meant.",
};

inline constexpr Rule separator_missing{
    .id = "dstv/separator-missing",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A blank or a letter stands between two numbers.",
    .why = "Receivers read the two as one, and every later value of the line shifts.",
    .remedy = "Put a blank before the sign.",
};

inline constexpr Rule letter_invalid{
    .id = "dstv/letter-invalid",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A letter in a data line is one that the block defines for that place.",
    .why = "The receiver cannot tell the face, the reference edge or the operation.",
    .remedy = "Use one of the letters that the message lists, in lower case.",
};

inline constexpr Rule value_missing{
    .id = "dstv/value-missing",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A data line has every value that its block requires.",
    .why = "The receiver refuses the line, or carries on with a value of its own.",
    .remedy = "Write the value that the message names.",
    .reading = "A contour point without its radius is a deviation, reported once a file. A hole may lack its depth and "
               "a bend its radius, as in the standard's examples.",
};

inline constexpr Rule value_surplus{
    .id = "dstv/value-surplus",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A data line has no more values than its block defines.",
    .why = "Receivers drop them, so a slot without its letter l is made as a round hole.",
    .remedy = "Remove the values, or add the letter that gives them a meaning.",
    .reading =
        "Padding with zeros is a deviation, reported once a file. A countersink may end in two zeros and its "
        "cone angle, as the figure under Durchgangs-, Sack- und Senkloch shows; other values there are a deviation.",
};

inline constexpr Rule face_missing{
    .id = "dstv/face-missing",
    .severity = Severity::error,
    .clause = clause::holes,
    .summary = "A line names its face; only the later points of a contour may leave it out.",
    .why = "The receiver does not know on which side of the part to work.",
    .remedy = "Start the line with v, o, u or h, or in PR with + or -.",
    .reading = "A hole, mark or camber line that follows one with a face is a deviation, reported once a file.",
};

inline constexpr Rule face_on_plane{
    .id = "dstv/face-on-plane",
    .severity = Severity::error,
    .clause = clause::planes,
    .summary = "A line of a block on a defined plane has no face letter.",
    .why = "The line then has two coordinate systems, and the receiver may take the wrong one.",
    .remedy = "Remove the letter, or use the block for the standard views.",
};

inline constexpr Rule information_malformed{
    .id = "dstv/information-malformed",
    .severity = Severity::deviation,
    .clause = clause::information,
    .summary = "A line of IN is a label, a colon and the content.",
    .why = "Receivers drop a line that they cannot split.",
    .remedy = "Write it as LABEL : content.",
};

inline constexpr std::array value_rules{
    &number_invalid, &decimal_comma, &separator_missing, &letter_invalid,        &value_missing,
    &value_surplus,  &face_missing,  &face_on_plane,     &information_malformed,
};

// The lines of the header

inline constexpr Rule header_line_count{
    .id = "dstv/header-line-count",
    .severity = Severity::error,
    .clause = clause::header,
    .summary = "The header has its 20 data lines, each in its place.",
    .why = "Header lines are known by their number, so one too few or too many shifts all that follow.",
    .remedy = "Write every line, if need be empty or as 0.00.",
};

inline constexpr Rule info_line_count{
    .id = "dstv/info-line-count",
    .severity = Severity::deviation,
    .clause = clause::header,
    .summary = "The header ends with four info lines.",
    .why = "A receiver that counts lines takes the first block for info text, or the text for data.",
    .remedy = "Write exactly four info lines; they may be empty.",
};

inline constexpr Rule header_value_missing{
    .id = "dstv/header-value-missing",
    .severity = Severity::error,
    .clause = clause::header,
    .summary = "Each numeric header line holds a number, even if it is 0.",
    .why = "A receiver that skips empty lines reads every later value in the wrong place.",
    .remedy = "Write the value, or 0.00 where none applies.",
    .reading = "An empty radius, weight, paint surface or mitre line, or flange line of a plate, is read as 0, and is "
               "a deviation.",
};

inline constexpr Rule saw_length_without_comma{
    .id = "dstv/saw-length-without-comma",
    .severity = Severity::deviation,
    .clause = clause::saw_length,
    .summary = "A comma stands between the length and the saw length.",
    .why = "A receiver that looks for the comma drops the saw length.",
    .remedy = "Write a comma in place of the blanks.",
    .reading = "A second number above twice the first is no saw length: 2 400 is a number that cannot be read.",
};

inline constexpr Rule profile_code_unknown{
    .id = "dstv/profile-code-unknown",
    .severity = Severity::error,
    .clause = clause::profiles,
    .summary = "The profile code is I, L, U, B, RU, RO, M, C, T or SO.",
    .why = "The receiver knows the cross-section, and so the faces, only by this code.",
    .remedy = "Use one of the ten codes; SO stands for any other section.",
};

inline constexpr Rule qualified_comment_missing{
    .id = "dstv/qualified-comment-missing",
    .severity = Severity::deviation,
    .clause = clause::header,
    .summary = "An edition-8 header opens with all six qualified comments.",
    .why = "The receiver cannot tell who sent the part, or which line holds its number.",
    .remedy = "Add the comments that the message names, straight after ST.",
    .reading = "Profile dstv-8 only, like the other rules on qualified comments.",
};

inline constexpr Rule qualified_comment_misplaced{
    .id = "dstv/qualified-comment-misplaced",
    .severity = Severity::deviation,
    .clause = clause::header,
    .summary =
        "The six opening comments stand before the first header line and AUSSENRADIUS after the last, each once.",
    .why = "A receiver looks for each in its place, and takes it for a plain comment elsewhere.",
    .remedy = "Move the comment to its place, or remove the repeat.",
};

inline constexpr Rule qualified_comment_invalid{
    .id = "dstv/qualified-comment-invalid",
    .severity = Severity::deviation,
    .clause = clause::header,
    .summary = "A qualified comment has a key of the standard, an equals sign, and a value that the key allows.",
    .why = "The receiver takes it for a plain comment, and what it says is lost.",
    .remedy = "Spell the key and the value as the message says.",
};

inline constexpr Rule process_comment_invalid{
    .id = "dstv/process-comment-invalid",
    .severity = Severity::error,
    .clause = clause::process,
    .summary = "A FERTIGUNGSART comment follows its hole directly, alone, and demands or bars one process.",
    .why = "The demand is lost or falls on another hole, so a hole that must be drilled may be burnt or punched.",
    .remedy = "Write one such comment on the line after the hole, with + or - and BOHREN, BRENNEN or STANZEN.",
};

inline constexpr std::array header_rules{
    &header_line_count,           &info_line_count,           &header_value_missing,
    &saw_length_without_comma,    &profile_code_unknown,      &qualified_comment_missing,
    &qualified_comment_misplaced, &qualified_comment_invalid, &process_comment_invalid,
};

}  // namespace cadconform::dstv::syntax
