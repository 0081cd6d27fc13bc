#pragma once

#include <string_view>

#include "core/findings/rule.hpp"

// The manual entries that XML formats share. Each format makes its own rules from them, with its own ids:
//
//     inline constexpr Rule not_well_formed = xml::rule::not_well_formed("xnc/not-well-formed");

namespace cadconform::xml {

inline constexpr Standard standard{"XML 1.0"};

namespace rule {

constexpr Rule not_well_formed(std::string_view id) {
    return {.id = id,
            .severity = Severity::error,
            .clause = {standard, "2.1"},
            .summary = "The file is well-formed XML.",
            .why = "Every XML parser stops at this place, so no receiver can read the file.",
            .remedy = "Write the file with an XML library, and see that it was copied whole.",
            .reading = "Nothing after the fault can be checked."};
}

constexpr Rule doctype(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "The format is defined by a schema, and its files have no DOCTYPE.",
            .why = "A DTD can change the content and pull in other files, so careful receivers refuse it.",
            .remedy = "Remove the DOCTYPE, and write out any entities that it defines.",
            .reading = "The DTD is never read, so the rest of the file is not checked."};
}

constexpr Rule encoding_invalid(std::string_view id) {
    return {.id = id,
            .severity = Severity::error,
            .clause = {standard, "4.3.3"},
            .summary = "The file is in the encoding that it declares, or in UTF-8 or UTF-16 if it declares none.",
            .why = "XML parsers refuse the file, or garble its text.",
            .remedy = "Declare the encoding that the file is saved in.",
            .reading = "The rest is checked in the encoding that the bytes suggest, or that --encoding names."};
}

constexpr Rule wrong_root(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "The root element is the one that the standard names.",
            .why = "Receivers know the format by it, and refuse the file.",
            .remedy = "Put the content into the root element that the message names."};
}

constexpr Rule wrong_namespace(std::string_view id, Severity severity, Clause clause) {
    return {.id = id,
            .severity = severity,
            .clause = clause,
            .summary = "The elements are in the standard's namespace.",
            .why = "A receiver that goes by the schema finds none of its elements.",
            .remedy = "Give the root element the xmlns attribute that the message names.",
            .reading = "The file is checked in full all the same."};
}

constexpr Rule unknown_element(std::string_view id, Severity severity, Clause clause) {
    return {.id = id,
            .severity = severity,
            .clause = clause,
            .summary = "Each element is one that the standard has in that place.",
            .why = "Receivers skip it or refuse the file, so what it describes is not made.",
            .remedy = "Correct its name or its place. Names are case-sensitive."};
}

constexpr Rule missing_element(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "An element has the children that the standard requires.",
            .why = "The receiver lacks a value that it cannot do without.",
            .remedy = "Add the element that the message names."};
}

constexpr Rule misplaced_element(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "Children come no more often than the standard allows, and in its order where it sets one.",
            .why = "Receivers take the first or the last of them, or tie it to the wrong neighbour.",
            .remedy = "Remove or move the element."};
}

constexpr Rule unknown_attribute(std::string_view id, Severity severity, Clause clause) {
    return {.id = id,
            .severity = severity,
            .clause = clause,
            .summary = "Each attribute is one that the standard gives its element.",
            .why = "Receivers skip it or refuse the file, so its value is lost.",
            .remedy = "Correct its name, or remove it. Names are case-sensitive."};
}

constexpr Rule missing_attribute(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "An element has its mandatory attributes.",
            .why = "The receiver refuses the file, or carries on with a value of its own.",
            .remedy = "Add the attribute that the message names."};
}

constexpr Rule invalid_value(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "A value has the type, and is in the range or list, that the standard gives it.",
            .why = "The receiver refuses the file, or reads another value than was meant.",
            .remedy = "Write a value of the kind that the message names.",
            .reading = "Decimal commas are reported once a file, and the numbers are read as they were meant."};
}

constexpr Rule stray_text(std::string_view id, Clause clause) {
    return {.id = id,
            .severity = Severity::error,
            .clause = clause,
            .summary = "Only an element that holds a value has text in it.",
            .why = "A receiver that validates refuses the file, and any other drops the text.",
            .remedy = "Move the text into its element or attribute, or remove it."};
}

}  // namespace rule
}  // namespace cadconform::xml
