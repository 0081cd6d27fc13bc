#pragma once

#include <array>

#include "formats/iges/standard.hpp"

// What the reader and the decoder report.

namespace cadconform::iges::syntax {

// Records and sections

inline constexpr Rule encoding_not_plain{
    .id = "iges/encoding-not-plain",
    .severity = Severity::error,
    .clause = {standard, "§2.2"},
    .summary = "A file has one byte for each character, and no byte-order mark.",
    .why = "Receivers count columns in bytes, and so do not find the section letter.",
    .remedy = "Save the file as ASCII.",
    .reading = "The content is still checked.",
    .variants = in_ost<"1.2">,
};

inline constexpr Rule record_length{
    .id = "iges/record-length",
    .severity = Severity::error,
    .clause = {standard, "§2.2"},
    .summary = "Every record has 80 columns, with its section letter in column 73.",
    .why = "Receivers cut records by column, and read the wrong text as data or refuse the file.",
    .remedy = "Export the file again. An editor must not strip blanks, turn them into tabs or insert text.",
    .reading =
        "Records may end in LF, CR LF, CR or nothing. A record whose letter is still in column 73 is a deviation.",
    .variants = in_ost<"1.2">,
};

inline constexpr Rule record_unreadable{
    .id = "iges/record-unreadable",
    .severity = Severity::error,
    .clause = {standard, "§2.2"},
    .summary = "Every line is a record, with a section letter and a sequence number.",
    .why = "Receivers stop at the line, or leave out what it holds.",
    .remedy = "Remove the line, or restore its columns 73 to 80.",
    .reading = "A blank line is a deviation. The Cyrillic letters in the OST's printed example are read as S, G, D, P "
               "and T on a Cyrillic printer.",
    .variants = in_ost<"2.1">,
};

inline constexpr Rule section_order{
    .id = "iges/section-order",
    .severity = Severity::error,
    .clause = {standard, "§2.2"},
    .summary = "The sections come in the order S, G, D, P, T.",
    .why = "Receivers read the file once from the top.",
    .remedy = "Export the file again.",
    .variants = in_ost<"2.1">,
};

inline constexpr Rule section_missing{
    .id = "iges/section-missing",
    .severity = Severity::error,
    .clause = {standard, "§2.2"},
    .summary = "A file has a start section, a global section and a terminate record.",
    .why = "Without a terminate record the file has most likely been cut short, and entities are lost.",
    .remedy = "Export or copy the file again.",
    .reading = "In a file that was cut short, the entities and records that are missing are not reported one by one.",
    .variants = in_ost<"2.1">,
};

inline constexpr Rule sequence_number{
    .id = "iges/sequence-number",
    .severity = Severity::error,
    .clause = {standard, "§2.2"},
    .summary = "The records of each section are numbered from 1, without gaps.",
    .why = "Pointers name records by number, and receivers differ in whether they count records or read their numbers.",
    .remedy = "Run `cadconform fix`. If records were removed and the pointers go by the old numbers, run `cadconform "
              "convert`, which renumbers both.",
    .reading = "Numbers may be padded with blanks or zeros.",
    .variants = in_ost<"2.1">,
};

inline constexpr Rule terminate_count{
    .id = "iges/terminate-count",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.6"},
    .summary = "The terminate record gives each section's letter and number of records.",
    .why = "It is the receiver's only proof that the file is complete.",
    .remedy = "If nothing was lost, run `cadconform fix`.",
    .variants = in_ost<"2.1.5">,
};

inline constexpr Rule text_after_terminate{
    .id = "iges/text-after-terminate",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.6"},
    .summary = "The one terminate record ends the file.",
    .why = "Receivers stop there, so a second model or a late record is never read.",
    .remedy = "Write each model to a file of its own.",
    .reading = "Blank lines, zero bytes and the end-of-file byte 1A are allowed.",
    .variants = in_ost<"2.1.5">,
};

inline constexpr Rule control_character{
    .id = "iges/control-character",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.2.3"},
    .summary = "Records hold no control characters.",
    .why = "Receivers and file transfers may take one for the end of a line or file.",
    .remedy = "Replace it with a blank.",
    .reading = "Under the OST the two shift codes of KOI-7, 0E and 0F, are allowed.",
    .variants = in_ost<"1.2", Severity::deviation>,
};

inline constexpr Rule text_not_ascii{
    .id = "iges/text-not-ascii",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.2.3"},
    .summary = "Text is in a 7-bit code: ASCII, or under the OST KOI-7.",
    .why = "The file cannot say which code page it means, so the receiver shows other letters.",
    .remedy = "Write names and notes in ASCII, or use a note font for other letters.",
    .variants = in_ost<"1.7.3", Severity::deviation>,
};

inline constexpr std::array record_rules{
    &encoding_not_plain, &record_length,   &record_unreadable,    &section_order,     &section_missing,
    &sequence_number,    &terminate_count, &text_after_terminate, &control_character, &text_not_ascii};

// Free format

inline constexpr Rule delimiter_invalid{
    .id = "iges/delimiter-invalid",
    .severity = Severity::error,
    .clause = {standard, "§2.2.3.1"},
    .summary = "The global section opens with two different delimiters, neither of which can be part of a number or a "
               "string's count.",
    .why = "No parameter of the file can be told from the next.",
    .remedy = "Open the global section with \"1H,,1H;,\".",
    .reading = "The parameters of such a file are not checked.",
    .variants = in_ost<"2.1.2">,
};

inline constexpr Rule string_count{
    .id = "iges/string-count",
    .severity = Severity::error,
    .clause = {standard, "§2.2.2.3"},
    .summary = "The number before a string's H is the number of its characters.",
    .why = "The receiver takes too much or too little as the string, and misreads every parameter after it.",
    .remedy = "Correct the count.",
    .reading = "The rest of the list is not checked.",
    .variants = in_ost<"1.7.3">,
};

inline constexpr Rule value_malformed{
    .id = "iges/value-malformed",
    .severity = Severity::error,
    .clause = {standard, "§2.2.2"},
    .summary = "A field holds a number, a string with its count, or nothing.",
    .why = "Receivers refuse the entity, or read a part of the field as its value.",
    .remedy = "Correct the value, or restore the delimiter.",
    .reading = "The OST ignores blanks within a number. The rest of the list is not checked.",
    .variants = in_ost<"1.7">,
};

inline constexpr Rule number_notation{
    .id = "iges/number-notation",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.2"},
    .summary = "A real has a point or an exponent with a capital letter, an integer has neither, no blank follows a "
               "number, and no string is 0H.",
    .why = "Strict receivers take the value for one of another kind.",
    .remedy = "Change the exporter's number format.",
    .reading = "\"1E3\" and \"1D2\" are reals. The OST allows blanks and 0H.",
    .variants = in_ost<"1.7.2", Severity::deviation>,
};

inline constexpr Rule number_across_records{
    .id = "iges/number-across-records",
    .severity = Severity::error,
    .clause = {standard, "§2.2.3"},
    .summary = "A number and its delimiter stay on one record, and so do a string's count and its H.",
    .why = "Receivers that read record by record take the two halves for two values.",
    .remedy = "Start the number on the next record.",
    .reading = "If only the delimiter or the H is on the next record, it is a deviation.",
    .variants = in_ost<"1.6">,
};

inline constexpr Rule number_out_of_range{
    .id = "iges/number-out-of-range",
    .severity = Severity::error,
    .clause = {standard, "§2.2.2"},
    .summary = "Numbers stay within the ranges that global parameters 7 to 11 declare.",
    .why = "A receiver that chose its number types by them overflows.",
    .remedy = "Declare the ranges of the sending system, or correct the number.",
    .reading = "It is an error beyond double precision, else a deviation. The OST's limit for integers is read as "
               "2^(N-1) - 1. Digits beyond the declared precision are allowed.",
    .variants = in_ost<"1.7.1, 1.7.2">,
};

inline constexpr Rule record_delimiter_missing{
    .id = "iges/record-delimiter-missing",
    .severity = Severity::error,
    .clause = {standard, "§2.2.3"},
    .summary = "A list of parameters ends with the record delimiter.",
    .why = "The receiver reads on into the next entity.",
    .remedy = "End the list with the record delimiter, usually a semicolon.",
    .reading = "Whatever follows the delimiter is a comment.",
    .variants = in_ost<"1.6">,
};

inline constexpr Rule value_wrong_kind{
    .id = "iges/value-wrong-kind",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.2"},
    .summary = "Each parameter is of the kind that its place demands: integer, real, string or pointer.",
    .why = "Most often a value before it is missing or extra, so the receiver misreads the entity.",
    .remedy = "Compare the parameters with the entity's layout.",
    .reading = "The rest of the entity is not checked.",
    .variants = in_ost<"1.7">,
};

inline constexpr std::array value_rules{&delimiter_invalid,        &string_count,          &value_malformed,
                                        &number_notation,          &number_across_records, &number_out_of_range,
                                        &record_delimiter_missing, &value_wrong_kind};

// The global section

inline constexpr Rule global_missing{
    .id = "iges/global-missing",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.3"},
    .summary = "Global parameters 3 to 11, 17, 18 and 19 are given.",
    .why = "They have no default, so the receiver guesses; without a resolution it guesses which points coincide.",
    .remedy = "Fill in the parameter.",
};

inline constexpr Rule global_value{
    .id = "iges/global-value",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.3"},
    .summary = "Each global parameter is within its range.",
    .why = "With an unknown unit or a scale that is not positive, the size of the part is unknown.",
    .remedy = "Correct the parameter.",
    .reading = "In IGES 5.3 only the unit and the scale are errors, the others deviations. The OST's own example gives "
               "0 line weights, so that is allowed there.",
    .variants = in_ost<"2.1.2, table 1">,
};

inline constexpr Rule global_surplus{
    .id = "iges/global-surplus",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.3"},
    .summary = "The global section has at most 26 parameters, or under the OST 22.",
    .why = "The parameters may have shifted, or belong to another standard.",
    .remedy = "Remove the parameters, or check the file under the profile that it was written for.",
    .variants = in_ost<"2.1.2">,
};

inline constexpr Rule date_malformed{
    .id = "iges/date-malformed",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.3"},
    .summary = "A time is written YYYYMMDD.HHNNSS or YYMMDD.HHNNSS; the OST has only the second.",
    .why = "Archives and receivers cannot tell which export is the later.",
    .remedy = "Correct the exporter's date format.",
    .reading = "The date in the OST's example breaks the OST's own table; the table rules.",
    .variants = in_ost<"2.1.2, table 1", Severity::deviation>,
};

inline constexpr Rule date_two_digit_year{
    .id = "iges/date-two-digit-year",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.3"},
    .summary = "A year after 1999 has four digits.",
    .why = "Two digits mean a year from 1900 to 1999.",
    .remedy = "Write the time as 15HYYYYMMDD.HHNNSS.",
    .reading = "00 to 68 must stand for years after 1999. A clock that was never set gives 69 or 70.",
};

inline constexpr Rule unit_mismatch{
    .id = "iges/unit-mismatch",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.3"},
    .summary = "The unit's name agrees with its code.",
    .why = "Receivers that go by the name make the part in another size than those that go by the code.",
    .remedy = "Correct global parameter 14 or 15.",
    .reading = "A name that is no unit's, or is in small letters, is a deviation. Lengths are checked in the unit of "
               "the code.",
    .variants = in_ost<"2.1.2, table 1">,
};

inline constexpr std::array global_rules{&global_missing, &global_value,        &global_surplus,
                                         &date_malformed, &date_two_digit_year, &unit_mismatch};

// The directory and its parameter records

inline constexpr Rule directory_entry_incomplete{
    .id = "iges/directory-entry-incomplete",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4"},
    .summary = "A directory entry has two records.",
    .why = "Receivers pair the wrong records from there on.",
    .remedy = "Export the file again.",
    .variants = in_ost<"2.1.3">,
};

inline constexpr Rule directory_field_malformed{
    .id = "iges/directory-field-malformed",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4"},
    .summary = "Every directory field but the label and the reserved ones holds an integer or blanks.",
    .why = "The receiver cannot read the entry, and drops the entity.",
    .remedy = "Correct the field.",
    .variants = in_ost<"2.1.3">,
};

inline constexpr Rule directory_field_layout{
    .id = "iges/directory-field-layout",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.4"},
    .summary = "Directory fields are right-aligned, the status has eight digits, and the reserved fields are unused.",
    .why = "A receiver that takes blanks for zeros reads a left-aligned 1 as 10000000.",
    .remedy = "Change how the exporter pads the field.",
    .reading = "A zero counts as unused. The OST's example pads the status with blanks, so that is allowed there.",
    .variants = in_ost<"2.1.3", Severity::deviation>,
};

inline constexpr Rule type_mismatch{
    .id = "iges/type-mismatch",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4.1"},
    .summary = "Directory fields 1 and 11 and the first parameter give the same entity type.",
    .why = "Receivers differ in which they believe.",
    .remedy = "Correct the one that is wrong.",
    .variants = in_ost<"2.1.4">,
};

inline constexpr Rule parameter_pointer{
    .id = "iges/parameter-pointer",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4.2"},
    .summary = "Directory field 2 names the first record of the entity's parameters.",
    .why = "The receiver reads other data as the entity's, or none.",
    .remedy = "Run `cadconform convert`, which numbers the records afresh.",
    .variants = in_ost<"2.1.3, table 2">,
};

inline constexpr Rule parameter_line_count{
    .id = "iges/parameter-line-count",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4.14"},
    .summary = "Directory field 14 is the number of the entity's parameter records, comments included.",
    .why = "The receiver cuts the parameters short, or reads into the next entity.",
    .remedy = "Run `cadconform convert`, which counts the records afresh.",
    .variants = in_ost<"2.1.3, table 2">,
};

inline constexpr Rule parameter_owner{
    .id = "iges/parameter-owner",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.5"},
    .summary = "Columns 65 to 72 of a parameter record hold the number of its entity's first directory record.",
    .why = "Receivers that gather records by this number give them to another entity.",
    .remedy = "Run `cadconform convert`, which writes the numbers afresh.",
    .variants = in_ost<"2.1.4">,
};

inline constexpr Rule parameter_record_shared{
    .id = "iges/parameter-record-shared",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.5"},
    .summary = "Each entity has parameter records of its own.",
    .why = "A record points back to one entity only, so the other is lost or doubled.",
    .remedy = "Give the entity its own parameters.",
    .variants = in_ost<"2.1.4">,
};

inline constexpr Rule parameter_record_unowned{
    .id = "iges/parameter-record-unowned",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.5"},
    .summary = "Every parameter record belongs to a directory entry.",
    .why = "An entity has lost its entry, and no receiver will show it.",
    .remedy = "Restore the directory entry, or remove the records.",
    .variants = in_ost<"2.1.4">,
};

inline constexpr std::array directory_rules{
    &directory_entry_incomplete, &directory_field_malformed, &directory_field_layout, &type_mismatch,
    &parameter_pointer,          &parameter_line_count,      &parameter_owner,        &parameter_record_shared,
    &parameter_record_unowned};

// Parameters against their layout

inline constexpr Rule parameter_value{
    .id = "iges/parameter-value",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§4"},
    .summary = "Counts, flags, codes and sizes have values that the entity's layout allows.",
    .why = "The receiver drops the entity or gives the value a meaning of its own.",
    .remedy = "Correct the value.",
    .reading = "Values that do not bear on shape, such as a font code, are deviations in IGES 5.3. Where our layout "
               "has one source only, it is a warning.",
    .variants = in_ost<"3.2, 4">,
};

inline constexpr Rule list_cut_short{
    .id = "iges/list-cut-short",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.1"},
    .summary = "A list has as many items as its count promises.",
    .why = "The receiver invents zeros, or takes the count for damage and drops the entity.",
    .remedy = "Correct the count, or add the items.",
    .reading = "Where our layout has one source only, it is a warning.",
    .variants = in_ost<"1.6">,
};

inline constexpr Rule coordinates_left_out{
    .id = "iges/coordinates-left-out",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {ost_standard, "1.6"},
    .summary = "Under the OST, a list of coordinates has as many items as its count promises.",
    .why = "The OST gives the missing ones the default 0, which the sender will hardly have meant.",
    .remedy = "Correct the count, or add the coordinates.",
};

inline constexpr Rule parameters_cut_off{
    .id = "iges/parameters-cut-off",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.1"},
    .summary = "An early record delimiter leaves out only parameters that have a default.",
    .why = "Receivers take zeros, which the sender may not have meant.",
    .remedy = "Write the remaining parameters.",
    .reading =
        "It is an error for the range of a B-spline, without which receivers load nothing, and else a deviation. "
        "The OST gives every parameter a default.",
};

inline constexpr Rule parameter_surplus{
    .id = "iges/parameter-surplus",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.4.5.2"},
    .summary = "After an entity's own parameters come at most the two groups of pointers, to associativities and to "
               "properties.",
    .why = "Most often a count is too small, and the receiver drops the rest of a list.",
    .remedy = "Correct the count, or remove the values.",
    .reading = "Zeros and empty fields alone are a deviation.",
    .variants = in_ost<"2.1.4">,
};

inline constexpr std::array layout_rules{&parameter_value, &list_cut_short, &coordinates_left_out, &parameters_cut_off,
                                         &parameter_surplus};

}  // namespace cadconform::iges::syntax
