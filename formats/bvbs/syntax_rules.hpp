#pragma once

#include <array>

#include "core/findings/rule.hpp"

// The rules that the reader reports. We do not have the guideline, so a clause names a topic. A rule that no real
// record bears out is at most a warning.

namespace cadconform::bvbs::syntax {

inline constexpr Standard standard{"BVBS as observed"};
inline constexpr Clause records{standard, "records"};
inline constexpr Clause checksum{standard, "checksum"};
inline constexpr Clause header{standard, "header"};
inline constexpr Clause geometry{standard, "geometry"};

inline constexpr Rule encoding_wide{
    .id = "bvbs/encoding-wide",
    .severity = Severity::error,
    .clause = records,
    .summary = "A file is plain text without a byte-order mark.",
    .why = "The machine does not find the record's type at the first byte.",
    .remedy = "Save the file as ASCII, or in the plant's code page.",
    .reading =
        "UTF-16 is an error, and the mark of UTF-8 a deviation. Letters beyond ASCII pass: real files have them.",
};

inline constexpr Rule record_malformed{
    .id = "bvbs/record-malformed",
    .severity = Severity::error,
    .clause = records,
    .summary = "A line is one record: its type, the header H and further blocks, with an @ after every field.",
    .why = "The machine refuses the record, and its bars are not made.",
    .remedy = "Export the file again. A value holds no @, and a record no line break.",
    .reading = "Empty lines, and blanks after a record, pass.",
};

inline constexpr Rule record_too_long{
    .id = "bvbs/record-too-long",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = records,
    .summary = "A record has at most 1,000 characters.",
    .why = "It may not fit the barcode on its label.",
    .remedy = "Shorten the texts, or split the mesh.",
    .reading = "Second-hand.",
};

inline constexpr Rule record_not_mapped{
    .id = "bvbs/record-not-mapped",
    .severity = Severity::note,
    .clause = records,
    .summary = "Of a helix, mesh, lattice girder or accessory only the syntax is checked.",
    .why = "PXML does not say what these records become, so its rules do not see them.",
    .remedy = "Check their measures against the drawing.",
    .reading = "Reported once for each type.",
};

inline constexpr Rule checksum_wrong{
    .id = "bvbs/checksum-wrong",
    .severity = Severity::error,
    .clause = checksum,
    .summary = "The checksum is 96 less the sum of the bytes through the C, modulo 32.",
    .why = "The record was changed after it was written, and a machine that tests the sum refuses it.",
    .remedy = "Export the record again. If you changed it on purpose, write the sum that the message gives.",
    .reading = "The other rules of BVBS pass over such a record. BFGT is exempt, as the guideline's own example is.",
};

inline constexpr Rule checksum_missing{
    .id = "bvbs/checksum-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = checksum,
    .summary = "A record ends with the block C.",
    .why = "The record may have been cut short, and have lost its last legs.",
    .remedy = "Export the record again, with its checksum.",
    .reading = "Every real record has one; that it must is second-hand. BFGT is exempt.",
};

inline constexpr Rule block_misplaced{
    .id = "bvbs/block-misplaced",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = records,
    .summary = "The blocks are H, then G or A, M, the X and Y of a mesh, and P. Only X and Y repeat.",
    .why = "A machine may take the wrong one of two, or pass over a block that it does not expect.",
    .remedy = "Remove the block, or move it.",
    .reading = "Second-hand.",
};

inline constexpr Rule field_unexpected{
    .id = "bvbs/field-unexpected",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = header,
    .summary = "A header has only the fields of its type, in their order.",
    .why = "A machine passes over a field that it does not know, and may count on the order.",
    .remedy = "For a bar, write j r i p l n e d g s v, and then a, t and c if they are needed.",
    .reading = "Second-hand. A field may be absent, as some are in real records.",
};

inline constexpr Rule field_repeated{
    .id = "bvbs/field-repeated",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = header,
    .summary = "A header has each field once.",
    .why = "One machine takes the first value and another the last.",
    .remedy = "Remove one of the two. An @ in a text can be the cause.",
};

inline constexpr Rule number_malformed{
    .id = "bvbs/number-malformed",
    .severity = Severity::error,
    .clause = header,
    .summary = "A length, weight, diameter or width in the header is a number, and the count a whole one.",
    .why = "The machine refuses the record, or reads the digits up to the fault.",
    .remedy = "Write digits and a point, without a unit.",
    .reading = "An empty field passes.",
};

inline constexpr Rule decimal_comma{
    .id = "bvbs/decimal-comma",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = header,
    .summary = "The decimal sign is a point.",
    .why = "A machine may drop the decimals.",
    .remedy = "Write a point, and the checksum that goes with it.",
    .reading = "One real exporter writes its weights so. Reported once a file.",
};

inline constexpr Rule geometry_malformed{
    .id = "bvbs/geometry-malformed",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = geometry,
    .summary = "A block has the fields of its kind: in BF2D, legs l or arcs r and w, each followed by its bend w.",
    .why = "The bar is bent to another shape, or not at all.",
    .remedy = "Export the record again.",
    .reading = "An error for the shape of BF2D. For every other block the layout is second-hand, and it is a warning, "
               "as is a vector of BF3D that runs straight back (PXML 3.10.16.15).",
};

inline constexpr Rule last_bend_open{
    .id = "bvbs/last-bend-open",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = geometry,
    .summary = "The angle after the last leg of BF2D is 0.",
    .why = "A bend with nothing after it means that a leg was lost.",
    .remedy = "Add the leg, or end with w0.",
    .reading = "A shape that ends without any angle passes.",
};

inline constexpr Rule count_missing{
    .id = "bvbs/count-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A record has a count n.",
    .why = "The machine makes nothing, or guesses.",
    .remedy = "Write the number of pieces.",
};

inline constexpr Rule length_mismatch{
    .id = "bvbs/length-mismatch",
    .severity = Severity::note,
    .clause = plausibility,
    .summary = "The length l in the header fits the shape.",
    .why = "The machine goes by the shape, but labels and invoices go by the header.",
    .remedy = "Check which of the two is meant.",
    .reading = "It may be the sum of the outer lengths or the cut length, with 10 mm a leg for rounding. Some CAD "
               "systems let the user set it.",
};

inline constexpr Rule weight_mismatch{
    .id = "bvbs/weight-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The weight e is that of steel of the bar's diameter and length.",
    .why = "The diameter, a leg or a unit is probably wrong.",
    .remedy = "Check d, the legs and e against the drawing.",
    .reading = "Real weights are within 0.2 % of the header's length. We allow 5 % and 50 g, the cut length, and the "
               "weight of all pieces together. A weight of 0 passes.",
};

inline constexpr std::array record_rules{
    &encoding_wide,  &record_malformed, &record_too_long, &record_not_mapped,
    &checksum_wrong, &checksum_missing, &block_misplaced,
};
inline constexpr std::array field_rules{
    &field_unexpected, &field_repeated, &number_malformed, &decimal_comma, &geometry_malformed, &last_bend_open,
};
inline constexpr std::array plausibility_rules{&count_missing, &length_mismatch, &weight_mismatch};

}  // namespace cadconform::bvbs::syntax
