#pragma once

#include <array>

#include "formats/edigraph/standard.hpp"

// What the reader reports.

namespace cadconform::edigraph::syntax {

// The file and its lines

inline constexpr Rule unicode_file{
    .id = "edigraph/unicode-file",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "A plan is a file of ASCII bytes, without a byte-order mark.",
    .why = "The receiver does not recognise the first section, or with UTF-16 any line at all.",
    .remedy = "Save the file as ASCII.",
    .reading = "UTF-16 and UTF-32 are errors; the mark of UTF-8 is a deviation. The file is checked all the same.",
};

inline constexpr Rule text_not_ascii{
    .id = "edigraph/text-not-ascii",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "Values and comments are in ASCII.",
    .why = "The file does not say its encoding, so the receiver may garble a customer's name.",
    .remedy = "Spell the text in ASCII, such as ue for an umlaut u.",
};

inline constexpr Rule control_character{
    .id = "edigraph/control-character",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "Only printable characters are allowed.",
    .why = "The receiver may cut the value short there, or print it wrongly.",
    .remedy = "Remove the character.",
    .reading = "That includes a tab within a text and the end mark 1A that DOS programs append.",
};

inline constexpr Rule line_end_not_crlf{
    .id = "edigraph/line-end-not-crlf",
    .severity = Severity::deviation,
    .clause = clause::file,
    .summary = "Lines end with CR LF.",
    .why = "A receiver that looks for CR LF sees one long line.",
    .remedy = "Write CR LF, and keep version control from converting it. `cadconform fix` does that.",
    .reading = "The last line may lack its end, and empty lines are accepted: the standard forbids neither.",
};

inline constexpr Rule line_malformed{
    .id = "edigraph/line-malformed",
    .severity = Severity::error,
    .clause = clause::structure,
    .summary = "A line is a section heading, an entry of the form Key=Value, or a comment that opens with #.",
    .why = "The receiver refuses the file or skips the line, and its value with it.",
    .remedy = "Write the = after the key, or a # before a remark.",
};

inline constexpr Rule stray_blank{
    .id = "edigraph/stray-blank",
    .severity = Severity::deviation,
    .clause = clause::structure,
    .summary = "No blank stands before a line, or after a heading or a value that is not text.",
    .why = "A strict receiver takes the blank as part of the key or value.",
    .remedy = "Do not indent or pad the lines.",
    .reading = "A text runs to the end of its line, so blanks after it are part of it and count toward its length. "
               "After RefNo and RefPos they are stray, since the references of an order end in none.",
};

inline constexpr std::array file_rules{
    &unicode_file, &text_not_ascii, &control_character, &line_end_not_crlf, &line_malformed, &stray_blank,
};

// Sections and keys

inline constexpr Rule heading_malformed{
    .id = "edigraph/heading-malformed",
    .severity = Severity::error,
    .clause = clause::sections,
    .summary = "A heading is a name of letters, digits and underscores in square brackets, alone on its line.",
    .why = "The receiver does not see the section, and adds its entries to the one before.",
    .remedy = "Write the heading like [Wall_0001].",
    .reading = "A # starts a comment only at the start of a line, as annex A says, so none may follow a heading.",
};

inline constexpr Rule numbering_malformed{
    .id = "edigraph/numbering-malformed",
    .severity = Severity::error,
    .clause = clause::sections_and_entries,
    .summary = "Objects and polygon points are numbered with four digits, up to 9999; [Global] has no number.",
    .why = "A receiver that looks for [Wall_0001] does not find [Wall_1].",
    .remedy = "Pad the number with zeros to four digits, counting from 0001.",
};

inline constexpr Rule unknown_section{
    .id = "edigraph/unknown-section",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = clause::sections_and_entries,
    .summary = "The sections are Global, Wall, Door, Window, Recess, Hindrance, Radiator, Roof and Article.",
    .why = "The receiver skips the section, and the object is missing from its plan.",
    .remedy = "Correct the name, or agree on the extension with the receiver.",
    .reading = "The standard forbids no further sections, so one is a warning. It is an error if it has nearly the "
               "name and all the mandatory keys of a standard one, and is then checked as that.",
};

inline constexpr Rule section_repeated{
    .id = "edigraph/section-repeated",
    .severity = Severity::error,
    .clause = clause::sections,
    .summary = "A section occurs once in a file.",
    .why = "The receiver keeps one of the two objects, or mixes their entries.",
    .remedy = "Give each object a number of its own, and each plan a file of its own.",
    .reading = "Names are compared without regard to case. A second [Global] opens a second plan, and its finding "
               "stands for the sections that repeat after it.",
};

inline constexpr Rule section_empty{
    .id = "edigraph/section-empty",
    .severity = Severity::error,
    .clause = clause::sections,
    .summary = "A section has at least one entry.",
    .why = "The receiver makes an object without place or size, or refuses the file.",
    .remedy = "Write the entries, or leave the section out.",
};

inline constexpr Rule entry_outside_section{
    .id = "edigraph/entry-outside-section",
    .severity = Severity::error,
    .clause = clause::structure,
    .summary = "Every entry belongs to a section.",
    .why = "The receiver skips entries that come before the first heading.",
    .remedy = "Write the heading before them.",
};

inline constexpr Rule heading_missing{
    .id = "edigraph/heading-missing",
    .severity = Severity::error,
    .clause = clause::sections_and_entries,
    .summary = "Each object has a section of its own.",
    .why = "The receiver loses the object, or gives its place and size to the one before.",
    .remedy = "Write the heading before the first entry of the object.",
    .reading = "A heading is missed where a key repeats or belongs to another kind of section, and a whole further "
               "reference point follows. The entries from there to the next heading are not checked.",
};

inline constexpr Rule key_malformed{
    .id = "edigraph/key-malformed",
    .severity = Severity::error,
    .clause = clause::entries,
    .summary = "A key consists of letters, digits and underscores.",
    .why = "The receiver does not find the value.",
    .remedy = "Spell the key as the standard does.",
};

inline constexpr Rule unknown_key{
    .id = "edigraph/unknown-key",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = clause::sections_and_entries,
    .summary = "A section holds the keys that the standard lists for it.",
    .why = "The receiver skips the entry.",
    .remedy = "Correct the key, or agree on the extension with the receiver.",
    .reading = "The standard forbids no further keys, so one is a warning. It is an error if it looks like a slip for "
               "a key that the section needs and lacks. An article may have Measure_ with any parameter.",
};

inline constexpr Rule key_misspelt{
    .id = "edigraph/key-misspelt",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::sections_and_entries,
    .summary = "No further key looks like a slip for an optional key that the section lacks.",
    .why = "The receiver skips the entry and takes the default, so a hinge, a depth or a wall is lost.",
    .remedy = "Write the key that the finding names.",
};

inline constexpr Rule article_placed_relatively{
    .id = "edigraph/article-placed-relatively",
    .severity = Severity::error,
    .clause = clause::articles,
    .summary = "An article has no position relative to a wall.",
    .why = "The receiver ignores it, and uses only the absolute position.",
    .remedy = "Leave out WallRefNo, RefPntXRel, RefPntYRel and RefPntZRel.",
};

inline constexpr Rule key_repeated{
    .id = "edigraph/key-repeated",
    .severity = Severity::error,
    .clause = clause::entries,
    .summary = "A key occurs once in a section.",
    .why = "One receiver takes the first value and another the last.",
    .remedy = "Remove one of the entries.",
    .reading = "Keys are compared without regard to case.",
};

inline constexpr Rule blank_around_equals{
    .id = "edigraph/blank-around-equals",
    .severity = Severity::error,
    .clause = clause::entries,
    .summary = "The = follows the key directly, and the value the =.",
    .why = "The receiver takes the blank as part of the key, and does not find the value.",
    .remedy = "Write Key=Value without blanks.",
};

inline constexpr std::array section_rules{
    &heading_malformed,         &numbering_malformed, &unknown_section,     &section_repeated, &section_empty,
    &entry_outside_section,     &heading_missing,     &key_malformed,       &unknown_key,      &key_misspelt,
    &article_placed_relatively, &key_repeated,        &blank_around_equals,
};

// Values

inline constexpr Rule value_empty{
    .id = "edigraph/value-empty",
    .severity = Severity::error,
    .clause = clause::entries,
    .summary = "A value is never empty.",
    .why = "The receiver refuses the entry, or reads it as 0.",
    .remedy = "Write the value. Leave out an optional key that has none.",
};

inline constexpr Rule text_too_long{
    .id = "edigraph/text-too-long",
    .severity = Severity::error,
    .clause = clause::text,
    .summary = "A text keeps to the length of its field: 15 characters for the name of an article, else 35.",
    .why = "The receiver cuts it short, and may then order another article.",
    .remedy = "Shorten the text.",
    .reading = "The value of a key that the standard does not list may have 65536 characters.",
};

inline constexpr Rule number_malformed{
    .id = "edigraph/number-malformed",
    .severity = Severity::error,
    .clause = clause::types,
    .summary = "A number is decimal, with an optional sign, and has no exponent, unit or thousands separator.",
    .why = "The receiver reads only its first digits, or 0.",
    .remedy = "Write plain digits, with a decimal point if the field is a measure or an angle.",
    .reading = "A # after a value is part of it: annex A starts a comment only at the start of a line. The digits on "
               "either side of the point may be left out, and -0.00 is a measure like any other.",
};

inline constexpr Rule decimal_comma{
    .id = "edigraph/decimal-comma",
    .severity = Severity::error,
    .clause = clause::file,
    .summary = "The decimal mark is the point.",
    .why = "The receiver drops the decimals, or takes the comma for a thousands separator.",
    .remedy = "Format numbers without the locale.",
    .reading = "The other rules take the comma as a point, but skip a value like 1,200, which may count thousands.",
};

inline constexpr Rule number_out_of_range{
    .id = "edigraph/number-out-of-range",
    .severity = Severity::error,
    .clause = clause::types,
    .summary = "A measure lies within ±999999 mm, and an integer within ±99999999.",
    .why = "The receiver refuses the value or overflows.",
    .remedy = "Write measures in millimetres, and keep the plan near the origin.",
};

inline constexpr Rule angle_out_of_range{
    .id = "edigraph/angle-out-of-range",
    .severity = Severity::error,
    .clause = clause::angle,
    .summary = "An angle has no sign, and is at least 0 and less than 360 degrees.",
    .why = "The receiver refuses the angle or takes it as 0, and the object faces the wrong way.",
    .remedy = "Add or subtract 360 until the angle is in range, and write it without a sign.",
    .reading = "A zero with a sign, such as -0.00, is a deviation.",
};

inline constexpr Rule date_invalid{
    .id = "edigraph/date-invalid",
    .severity = Severity::error,
    .clause = clause::date,
    .summary = "A date is a day of the calendar, written YYYYMMDD.",
    .why = "The receiver refuses the file, or confuses day and month.",
    .remedy = "Write the year, month and day as eight digits without separators.",
};

inline constexpr Rule time_invalid{
    .id = "edigraph/time-invalid",
    .severity = Severity::error,
    .clause = clause::time,
    .summary = "A time is one of the day, written HH:MM:SS.",
    .why = "The receiver refuses the file, or cannot tell which of two plans is newer.",
    .remedy = "Write hours, minutes and seconds with two digits each. EDIFACT's release character ? has no place "
              "here.",
};

inline constexpr Rule value_not_allowed{
    .id = "edigraph/value-not-allowed",
    .severity = Severity::error,
    .clause = clause::types,
    .summary = "A hinge, opening direction, construction type or wall type is one of the listed values, long or "
               "short.",
    .why = "The receiver falls back on its default, and a door is hinged on the wrong side.",
    .remedy = "Write one of the values that the finding lists.",
    .reading = "The table for doors leaves out the hinges TOP and BOTTOM. NONE is the default wall type but not among "
               "its values, so the key is then left out.",
};

inline constexpr Rule value_case{
    .id = "edigraph/value-case",
    .severity = Severity::deviation,
    .clause = clause::types,
    .summary = "A listed value is spelt in the case that the standard gives.",
    .why = "A receiver that compares exactly falls back on its default.",
    .remedy = "Write the value as the finding gives it.",
    .reading = "The standard frees the case of section names and keys, and is silent on values.",
};

inline constexpr Rule version_unknown{
    .id = "edigraph/version-unknown",
    .severity = Severity::error,
    .clause = clause::global,
    .summary = "The version is EDIGRAPH_V1.51.",
    .why = "The receiver cannot tell which rules the file follows, and may refuse it.",
    .remedy = "Write Version=EDIGRAPH_V1.51.",
    .reading = "EDIGRAPH_V1.50 is still written, and gets a note: the file is checked against version 1.51.",
};

inline constexpr std::array value_rules{
    &value_empty,  &text_too_long, &number_malformed,  &decimal_comma, &number_out_of_range, &angle_out_of_range,
    &date_invalid, &time_invalid,  &value_not_allowed, &value_case,    &version_unknown,
};

}  // namespace cadconform::edigraph::syntax
