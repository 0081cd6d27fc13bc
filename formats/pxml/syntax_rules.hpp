#pragma once

#include <array>

#include "formats/pxml/standard.hpp"
#include "formats/xml/rules.hpp"

// The rules that the reader reports.

namespace cadconform::pxml::syntax {

inline constexpr Clause overview{standard, "2"};
inline constexpr Clause delegation{standard, "1.6"};

inline constexpr Rule not_well_formed = xml::rule::not_well_formed("pxml/not-well-formed");
inline constexpr Rule doctype = xml::rule::doctype("pxml/doctype", overview);
inline constexpr Rule encoding_invalid = xml::rule::encoding_invalid("pxml/encoding-invalid");
inline constexpr Rule wrong_root = xml::rule::wrong_root("pxml/wrong-root", overview);
inline constexpr Rule wrong_namespace =
    xml::rule::wrong_namespace("pxml/wrong-namespace", Severity::error, {standard, "1.4"});
inline constexpr Rule missing_element = xml::rule::missing_element("pxml/missing-element", overview);
inline constexpr Rule missing_attribute =
    xml::rule::missing_attribute("pxml/missing-attribute", {standard, "3.14.3.1, 3.14.4"});
inline constexpr Rule invalid_value = xml::rule::invalid_value("pxml/invalid-value", overview);
inline constexpr Rule stray_text = xml::rule::stray_text("pxml/stray-text", overview);

inline constexpr Rule byte_order_mark_missing{
    .id = "pxml/byte-order-mark-missing",
    .severity = Severity::error,
    .clause = {standard, "1.3"},
    .summary = "A file in UTF-16 or UTF-32 starts with a byte-order mark.",
    .why = "A receiver takes the file for UTF-8, and finds no XML in it.",
    .remedy = "Write the mark, or better, write UTF-8.",
};

inline constexpr Rule repeated_element{
    .id = "pxml/repeated-element",
    .severity = Severity::error,
    .clause = overview,
    .summary = "A table has each of its fields at most once, and a document has one DocInfo.",
    .why = "One receiver takes the first value and another the last.",
    .remedy = "Remove one of the two.",
    .reading = "The standard sets no order among the children of a table, so any order passes.",
};

inline constexpr Rule markup_in_field{
    .id = "pxml/markup-in-field",
    .severity = Severity::error,
    .clause = overview,
    .summary = "A field holds a value, and no elements.",
    .why = "The receiver refuses the file, or reads the field as empty.",
    .remedy = "Escape XML that belongs in a string, as in Details or a complex Include, or put it in a CDATA section.",
    .reading = "Clause 1.6 prints a complex Include unescaped, but that listing is not well-formed XML.",
};

inline constexpr Rule xsi_attribute_refused{
    .id = "pxml/xsi-attribute-refused",
    .severity = Severity::deviation,
    .clause = overview,
    .summary = "No element has xsi:nil, or an xsi:type that takes it out of the type that the standard gives it.",
    .why = "A receiver that validates refuses the file. Any other ignores the attribute.",
    .remedy = "Remove the attribute, and leave out a field that has no value.",
    .reading = "The content is judged by the standard's type all the same.",
};

inline constexpr Rule number_implausible{
    .id = "pxml/number-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A number is smaller than a million million.",
    .why = "No length, angle or weight is that large; it is memory that was never set, or a placeholder.",
    .remedy = "Write the real value, or leave the field out.",
    .reading = "Other rules pass over the item that holds it.",
};

inline constexpr Rule unknown_tag{
    .id = "pxml/unknown-tag",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "1.1"},
    .summary = "A tag that the standard does not have in this place starts with I_.",
    .why = "Receivers skip it, and a later version of the standard may give the name a meaning.",
    .remedy = "Correct its name or its place, or give an internal tag the prefix I_. Names are case-sensitive.",
    .reading = "Holds for elements and attributes, and is reported once for each name in each table. A name with a "
               "namespace prefix of its own cannot clash, so it passes.",
};

inline constexpr Rule misspelt_tag{
    .id = "pxml/misspelt-tag",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "1.1, 1.2"},
    .summary = "The numbers, flags and tables that describe a Slab have their standard names and places.",
    .why = "Receivers skip the tag, so the part is made with a default in place of the value, or without the item.",
    .remedy = "Correct its name or its place. Names are case-sensitive.",
    .reading = "Holds for an unknown tag in or below a Product whose name is close to that of a number, flag or table "
               "there, or is that of a table which belongs elsewhere in a Slab. Any other is pxml/unknown-tag.",
};

inline constexpr Rule removed_tag{
    .id = "pxml/removed-tag",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "5"},
    .summary = "A tag that an earlier version had is no longer written.",
    .why = "Receivers of version 1.3 skip it, so its value is lost.",
    .remedy = "Write the field that replaces it, if the message names one.",
};

inline constexpr Rule include_missing{
    .id = "pxml/include-missing",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "An Include names a file that exists.",
    .why = "The element has no geometry.",
    .remedy = "Correct the path, which counts from the folder of the file that holds it, or supply the file.",
    .reading = "Backslashes separate folders as slashes do. Whether case matters is up to the file system.",
};

inline constexpr Rule include_outside{
    .id = "pxml/include-outside",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "An included file lies in or below the delegate file's folder, or one given with --include-root.",
    .why = "The file is not read, so the merged document cannot be formed or judged.",
    .remedy = "Name the folder with --include-root, or move the file. Make a path with a drive letter relative.",
    .reading = "The standard allows any path. This limit keeps a stranger's file from drawing other files into a "
               "report, and it holds after links are resolved. It is an error so that unread content never passes.",
};

inline constexpr Rule include_on_network{
    .id = "pxml/include-on-network",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "An included file can be read without the network.",
    .why = "The file is not fetched, so the merged document cannot be formed or judged.",
    .remedy = "Check a copy whose paths are relative.",
    .reading = "The standard allows a network path. It is an error so that unread content never passes.",
};

inline constexpr Rule include_not_pxml{
    .id = "pxml/include-not-pxml",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "An included file is a PXML, BVBS or UNICAM file.",
    .why = "Only a receiver that converts that format can merge it, and the merged document cannot be judged.",
    .remedy = "Convert the file to PXML.",
    .reading = "Footnote 4 allows other formats too. It is an error so that unread content never passes.",
};

inline constexpr Rule include_circular{
    .id = "pxml/include-circular",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "No file includes itself, directly or through others.",
    .why = "The merge never ends.",
    .remedy = "Remove the Include that closes the circle.",
};

inline constexpr Rule include_malformed{
    .id = "pxml/include-malformed",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "A complex Include has a FileName, and filters that each name a table, a field and a condition.",
    .why = "The receiver cannot tell which object is meant.",
    .remedy = "Correct the directive as the message says.",
    .reading = "A condition is a regular expression in the syntax of RE2, which has no look-around or back-references.",
};

inline constexpr Rule include_without_match{
    .id = "pxml/include-without-match",
    .severity = Severity::error,
    .clause = delegation,
    .summary = "The included file has an object on the level of the Include that meets its filters.",
    .why = "Nothing is merged, so the element is made without that part.",
    .remedy = "Correct the filters, or the file.",
    .reading = "A condition must match the whole value, as the padding in the standard's example implies, and case "
               "matters. A filter on a table below the Include's level is met if any row there meets it.",
};

inline constexpr std::array file_rules{
    &not_well_formed, &doctype, &encoding_invalid, &byte_order_mark_missing, &wrong_root, &wrong_namespace,
};
inline constexpr std::array structure_rules{
    &missing_element, &missing_attribute,     &repeated_element, &invalid_value, &number_implausible, &stray_text,
    &markup_in_field, &xsi_attribute_refused, &unknown_tag,      &misspelt_tag,  &removed_tag,
};
inline constexpr std::array include_rules{
    &include_missing,  &include_outside,   &include_on_network,    &include_not_pxml,
    &include_circular, &include_malformed, &include_without_match,
};

}  // namespace cadconform::pxml::syntax
