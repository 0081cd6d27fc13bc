#pragma once

#include <array>

#include "formats/eancom/standard.hpp"

// What the reader reports.

namespace cadconform::eancom::syntax {

inline constexpr Rule encoding_mismatch{
    .id = "eancom/encoding-mismatch",
    .severity = Severity::error,
    .clause = clause::characters,
    .summary = "An interchange is in the character set that UNB names, and has no byte-order mark.",
    .why = "The receiver does not find UNA or UNB at the first byte, or garbles names and addresses.",
    .remedy = "Save the file in the set that UNB names; for UNOC that is ISO 8859-1.",
    .reading = "UTF-16 is an error. A byte-order mark, UTF-8 under UNOC to UNOK, and text beyond ASCII under UNOA or "
               "UNOB are deviations.",
};

inline constexpr Rule service_string_malformed{
    .id = "eancom/service-string-malformed",
    .severity = Severity::error,
    .clause = clause::advice,
    .summary = "UNA is followed by six service characters that differ from each other and from letters and digits.",
    .why = "The receiver cannot split the interchange into segments and values.",
    .remedy = "Write UNA:+.? ' with its blank, or leave UNA out if these are the characters in use.",
    .reading = "The third is a point or a comma. The fourth and fifth may be blanks, and are then not in use. An "
               "apostrophe and a line end as the last two are taken as the usual string with its blank lost. After a "
               "malformed UNA the file is "
               "read with the default characters. Before version 4 the fifth is reserved, and anything but a blank is "
               "a deviation.",
};

inline constexpr Rule service_string_misplaced{
    .id = "eancom/service-string-misplaced",
    .severity = Severity::error,
    .clause = clause::advice,
    .summary = "UNA stands once, directly before the UNB of its interchange.",
    .why = "Anywhere else the receiver takes it for a segment, and refuses the interchange.",
    .remedy = "Move UNA before UNB, or remove it.",
};

inline constexpr Rule segment_unterminated{
    .id = "eancom/segment-unterminated",
    .severity = Severity::error,
    .clause = clause::segments,
    .summary = "Every segment ends with the segment terminator.",
    .why = "The segment swallows the next one, or the file was cut short and order lines are lost.",
    .remedy = "End the segment with the terminator. If the file ends here, export or copy it again.",
    .reading = "Where most lines end with a terminator, a line that opens with a tag is taken as a new segment.",
};

inline constexpr Rule tag_malformed{
    .id = "eancom/tag-malformed",
    .severity = Severity::error,
    .clause = clause::segments,
    .summary = "A segment opens with a tag of three capitals or digits.",
    .why = "The receiver refuses the message. Often the cause is an apostrophe in a name, which ends the segment.",
    .remedy = "Correct the tag, or put the release character before a terminator that is part of a value.",
};

inline constexpr Rule release_misplaced{
    .id = "eancom/release-misplaced",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::release,
    .summary = "The release character stands only before a service character.",
    .why = "A question mark that was meant as text is dropped by some receivers and refused by others.",
    .remedy = "Write the release character twice where it is part of a value.",
    .reading = "The character after it is read as data, and the release character is dropped.",
};

inline constexpr Rule stray_white_space{
    .id = "eancom/stray-white-space",
    .severity = Severity::deviation,
    .clause = clause::segments,
    .summary = "A segment holds no line end, and nothing but line ends stands between segments.",
    .why = "A strict receiver takes the character as part of a value or of the next tag.",
    .remedy = "Do not wrap, indent or pad the lines, and leave out the DOS end mark 1A.",
    .reading = "The syntax has no lines at all. Line ends after a terminator are so common that they are accepted.",
};

inline constexpr Rule object_length_mismatch{
    .id = "eancom/object-length-mismatch",
    .severity = Severity::error,
    .clause = clause::packages,
    .summary = "The object of a package has as many octets as UNO gives, and encrypted data as many as USD gives.",
    .why =
        "The receiver counts the octets, and so takes a part of the object for segments, or segments for the object.",
    .remedy = "Write the length that the finding gives. If the file was sent as text, send it again as binary.",
    .reading = "A line end may stand before the object and after it. An object of another length is taken to end "
               "before the next UNP or USU.",
};

inline constexpr std::array all_rules{
    &encoding_mismatch, &service_string_malformed, &service_string_misplaced, &segment_unterminated,
    &tag_malformed,     &release_misplaced,        &stray_white_space,        &object_length_mismatch,
};

}  // namespace cadconform::eancom::syntax
