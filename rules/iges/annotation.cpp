#include <algorithm>

#include "core/text/text.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule note_length{
    .id = "iges/note-length",
    .severity = Severity::deviation,
    .clause = {standard, "§4.60, §4.61"},
    .summary = "The character count of each string of a note is the length of its text.",
    .why = "Receivers that trust the count cut the text short, or space it wrongly.",
    .remedy = "Correct the count.",
    .variants = in_ost<"4.2.3, table 22", Severity::deviation>,
};

constexpr Rule note_strings{
    .id = "iges/note-strings",
    .severity = Severity::deviation,
    .clause = {standard, "§4.60"},
    .summary =
        "A note has at least the strings that its form arranges, such as two for a stack and four for a fraction.",
    .why = "The receiver puts the strings in the wrong places, so a tolerance reads as a dimension.",
    .remedy = "Add the strings, or use form 0.",
    .reading = "The note of a flag has at most ten characters (§4.58).",
};

constexpr Rule leader_head{
    .id = "iges/leader-head",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "§4.62"},
    .summary = "An arrowhead has a positive length and width; they are equal for a circle, and zero for a leader "
               "without a head.",
    .why = "The receiver draws no head, or a distorted one.",
    .remedy = "Correct the sizes or the form.",
    .reading = "Only one of our sources states this. The OST does not say what its forms look like, so there only "
               "negative sizes count.",
    .variants = in_ost<"4.2.4", Severity::warning>,
};

constexpr Rule dimension_parts{
    .id = "iges/dimension-parts",
    .severity = Severity::deviation,
    .clause = {standard, "§3.5.3, §4.56"},
    .summary = "The parts of a dimension share one matrix, which the dimension then lacks, and a curve dimension is "
               "not between two lines.",
    .why = "The parts are drawn in different planes, or moved twice.",
    .remedy = "Give the matrix to the dimension alone.",
};

constexpr std::array annotation_rules{&note_length, &note_strings, &leader_head, &dimension_parts};

std::size_t least_strings(int form) {
    constexpr std::array<std::array<int, 2>, 9> by_form{
        {{1, 2}, {2, 2}, {3, 2}, {4, 2}, {5, 3}, {100, 4}, {101, 8}, {102, 9}, {105, 12}}};
    const auto entry = std::ranges::find(by_form, form, [](const auto& each) { return each[0]; });
    return static_cast<std::size_t>(entry != by_form.end() ? (*entry)[1] : 1);
}

std::size_t length_of_text(const Parameters& note, std::size_t number) {
    return note.file->counts_characters ? count_characters(note.text(number)) : note.text(number).size();
}

/// A string is twelve parameters from its count to its text, and there is one every `stride` from `first`.
void check_lengths(const Parameters& note, std::size_t first, std::size_t stride, Reporter& reporter) {
    reporter.exercise(note_length);
    for (std::size_t number = first; number < note.own; number += stride) {
        const std::string_view text = note.text(number + 11);
        const std::size_t size = length_of_text(note, number + 11);
        if (note.count(number) != size) {
            reporter.add(note_length, note.at(number), "it counts {} characters, but {} has {}", note.real(number),
                         quote(note.file->source->decode(text)), size);
            return;
        }
    }
}

void check_flag_text(const Parameters& note, Reporter& reporter) {
    constexpr std::size_t room = 10;
    std::size_t size = 0;
    for (std::size_t number = 13; number < note.own; number += 12) {
        size += length_of_text(note, number);
    }
    if (size > room) {
        reporter.add(Fault(note_strings).repeated(Counted::places), note.at(1), "it has {} characters; a flag holds {}",
                     size, room);
    }
}

void check_note(const Context& context, const Parameters& note, Reporter& reporter) {
    check_lengths(note, 2, 12, reporter);
    if (context.file.is_ost()) {
        return;
    }
    reporter.exercise(note_strings);
    if (const Entity* parent = context.graph.parent_of(*note.entity);
        parent != nullptr && parent->type() == type::flag_note) {
        check_flag_text(note, reporter);
    }
    if (note.count(1) < least_strings(note.form())) {
        reporter.add(Fault(note_strings).repeated(Counted::places), note.at(1), "it has {}; form {} has at least {}",
                     count_of(note.count(1), "string"), note.form(), least_strings(note.form()));
    }
}

void check_leader(const Context& context, const Parameters& leader, Reporter& reporter) {
    reporter.exercise(leader_head);
    const double along = leader.real(2);
    const double across = leader.real(3);
    const int form = leader.form();
    std::string_view expected;
    if (context.file.is_ost()) {
        expected = along < 0 || across < 0 ? "no negative size" : "";
    } else if (form == 4) {
        expected = along != 0 || across != 0 ? "0 for both" : "";
    } else if (along <= 0 || across <= 0) {
        expected = "positive sizes";
    } else if ((form == 5 || form == 6 || form == 12) && along != across) {
        expected = "equal sizes";
    }
    if (!expected.empty()) {
        reporter.add(Fault(leader_head).repeated(Counted::places), leader.at(2, 2),
                     "its head is {} by {}; form {} has {}", along, across, form, expected);
    }
}

void check_dimension(const Parameters& dimension, Reporter& reporter) {
    reporter.exercise(dimension_parts);
    if (dimension.type() == type::curve_dimension) {
        const auto is_line = [](const Entity* curve) { return curve != nullptr && curve->type() == type::line; };
        if (is_line(dimension.target(2)) && is_line(dimension.target(3))) {
            reporter.add(dimension_parts, dimension.at(2, 2),
                         "both of its curves are lines; expected a linear dimension");
        }
        return;
    }
    const Entity* first = nullptr;
    for (const std::size_t number : dimension.pointers) {
        const Entity* part = number < dimension.own ? dimension.target(number) : nullptr;
        if (part == nullptr) {
            continue;
        }
        first = first != nullptr ? first : part;
        const int matrix = part->directory.matrix;
        if (matrix != first->directory.matrix || (matrix != 0 && dimension.entity->directory.matrix != 0)) {
            reporter.add(Fault(dimension_parts).repeated(Counted::places), dimension.at(number), "its part {} has {}",
                         *part,
                         matrix != first->directory.matrix ? "another matrix than its note"
                                                           : "a matrix, and so has the dimension itself");
            return;
        }
    }
}

void check_annotation(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (parameters.type() == type::note) {
        check_note(context, parameters, reporter);
    } else if (parameters.type() == type::new_note) {
        check_lengths(parameters, 21, 20, reporter);
    } else if (parameters.type() == type::leader) {
        check_leader(context, parameters, reporter);
    } else if (!context.file.is_ost() && is_dimension(parameters.type())) {
        check_dimension(parameters, reporter);
    }
}

}  // namespace

const EntityTopic annotation_topic{.group = {"Annotation", annotation_rules}, .check_parameters = check_annotation};

}  // namespace cadconform::iges
