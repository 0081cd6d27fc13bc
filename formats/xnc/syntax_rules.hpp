#pragma once

#include <array>

#include "formats/dstv/standard.hpp"
#include "formats/xml/rules.hpp"

// What the reader of the XNC form reports. The `dstv/` rules on the part itself hold for XNC too.

namespace cadconform::xnc::syntax {

inline constexpr Clause general{dstv::standard, "Anhang A, Allgemeines zu XML"};
inline constexpr Clause overview{dstv::standard, "Anhang A, Struktur im Überblick"};
inline constexpr Clause elements{dstv::standard, "Anhang A, Elementbeschreibung"};

inline constexpr Rule not_well_formed = xml::rule::not_well_formed("xnc/not-well-formed");
inline constexpr Rule doctype = xml::rule::doctype("xnc/doctype", general);
inline constexpr Rule encoding_invalid = xml::rule::encoding_invalid("xnc/encoding-invalid");
inline constexpr Rule wrong_root = xml::rule::wrong_root("xnc/wrong-root", overview);
inline constexpr Rule wrong_namespace = xml::rule::wrong_namespace("xnc/wrong-namespace", Severity::deviation, general);
inline constexpr Rule unknown_element = xml::rule::unknown_element("xnc/unknown-element", Severity::error, overview);
inline constexpr Rule missing_element = xml::rule::missing_element("xnc/missing-element", elements);
inline constexpr Rule misplaced_element = xml::rule::misplaced_element("xnc/misplaced-element", elements);
inline constexpr Rule unknown_attribute =
    xml::rule::unknown_attribute("xnc/unknown-attribute", Severity::error, elements);
inline constexpr Rule missing_attribute = xml::rule::missing_attribute("xnc/missing-attribute", elements);
inline constexpr Rule invalid_value = xml::rule::invalid_value("xnc/invalid-value", elements);
inline constexpr Rule stray_text = xml::rule::stray_text("xnc/stray-text", overview);

inline constexpr std::array schema_rules{
    &not_well_formed, &doctype,           &encoding_invalid,  &wrong_root,        &wrong_namespace, &unknown_element,
    &missing_element, &misplaced_element, &unknown_attribute, &missing_attribute, &invalid_value,   &stray_text,
};

inline constexpr Rule encoding_not_latin_1{
    .id = "xnc/encoding-not-latin-1",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = general,
    .summary = "The file declares the encoding ISO-8859-1.",
    .why = "A receiver that relies on it garbles umlauts.",
    .remedy = "Save the file as ISO-8859-1, with references such as &#x416; for other characters.",
    .reading = "The annex prescribes it for German-speaking countries only, and a file does not show where it is used.",
};

inline constexpr Rule level_repeated{
    .id = "xnc/level-repeated",
    .severity = Severity::error,
    .clause = elements,
    .summary = "A level has at most one hl, one ol, one di, and one pmjob of each type.",
    .why = "A receiver takes the first or the last, and leaves out the work in the other.",
    .remedy = "Join the two elements.",
    .reading =
        "The annex allows one pmjob a level, which could not hold both powder and punch lines. We allow one of each.",
};

inline constexpr Rule plane_name_repeated{
    .id = "xnc/plane-name-repeated",
    .severity = Severity::error,
    .clause = elements,
    .summary = "Each plane has a name of its own.",
    .why = "Order means nothing in XNC, so the receiver cannot tell which plane a level names.",
    .remedy = "Number further planes from 10.",
};

inline constexpr Rule cut_form_invalid{
    .id = "xnc/cut-form-invalid",
    .severity = Severity::error,
    .clause = elements,
    .summary = "A pljob in mi has either a point and a vector, or a side and a mitre.",
    .why = "The receiver cannot tell the cut.",
    .remedy = "Write one pljob for each cut and for each mitre.",
};

inline constexpr Rule paint_job_invalid{
    .id = "xnc/paint-job-invalid",
    .severity = Severity::deviation,
    .clause = elements,
    .summary = "A ptjob has either base or top.",
    .why = "A receiver reads only one coat from it.",
    .remedy = "Write one ptjob for each coat.",
};

inline constexpr Rule container_empty{
    .id = "xnc/container-empty",
    .severity = Severity::deviation,
    .clause = overview,
    .summary = "An optional element is left out if it has nothing to hold.",
    .why = "A strict receiver refuses it, and it may be a sign that the exporter lost its content.",
    .remedy = "Remove the element.",
};

inline constexpr Rule optional_attribute_empty{
    .id = "xnc/optional-attribute-empty",
    .severity = Severity::deviation,
    .clause = overview,
    .summary = "An optional attribute is left out if it has no value.",
    .why = "A receiver may overwrite what it knows with the empty text.",
    .remedy = "Remove the attribute.",
};

inline constexpr Rule text_line_break{
    .id = "xnc/text-line-break",
    .severity = Severity::deviation,
    .clause = overview,
    .summary = "Text keeps to the limits of the NC form: one line, and four for the info text.",
    .why = "Converted to NC, a line break shifts the header or starts a line that belongs nowhere.",
    .remedy = "Join the lines, or write a comment for each.",
};

inline constexpr Rule qualified_comment{
    .id = "xnc/qualified-comment",
    .severity = Severity::error,
    .clause = elements,
    .summary = "What a qualified comment says in the NC form has an attribute in XNC, and is not written as a comment.",
    .why = "Receivers skip comments, so a demand such as drilling is lost.",
    .remedy = "Use creator, single-part-number, positioning, flange-radius or quality.",
};

inline constexpr std::array structure_rules{
    &encoding_not_latin_1, &level_repeated,           &plane_name_repeated, &cut_form_invalid,  &paint_job_invalid,
    &container_empty,      &optional_attribute_empty, &text_line_break,     &qualified_comment,
};

}  // namespace cadconform::xnc::syntax
