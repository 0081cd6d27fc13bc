#include <algorithm>

#include "core/text/text.hpp"
#include "formats/cldata/command.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/scanner.hpp"
#include "rules/cldata/command_forms.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule word_unknown{
    .id = "cldata/word-unknown",
    .severity = Severity::note,
    .clause = practice::vocabulary,
    .summary = "Major and minor words are those of APT, or of a CAM system that we know.",
    .why = "A post-processor that does not know the word skips the instruction.",
    .remedy = "Check the spelling, and that the post-processor knows the word.",
    .reading = "Annex A and ISO 4343 are not at hand, and vendors add words freely. Each word is noted once.",
};

constexpr Rule literal_not_preferred{
    .id = "cldata/literal-not-preferred",
    .severity = Severity::note,
    .clause = clause::record_types,
    .summary = "An instruction whose words all have codes is best written as a 2000 record.",
    .why = "Most post-processors read only that type.",
    .remedy = "Write the codes in place of the literal words.",
};

constexpr Rule setting_malformed{
    .id = "cldata/setting-malformed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::statements,
    .summary = "CUTTER, INTOL, OUTTOL, TLAXIS, MSYS and CSYS have their numbers, and MULTAX has ON, OFF or nothing.",
    .why = "The post-processor skips the statement, and goes on with the setting before.",
    .remedy = "Look for a mistyped number or a lost comma.",
    .reading = "A list with a word, such as TLAXIS/NORMPS, is a vendor's form and is passed, but not in a tolerance.",
};

constexpr Rule value_unreadable{
    .id = "cldata/value-unreadable",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::statements,
    .summary = "An item of a command's list is a number, a word, a name or quoted text.",
    .why = "The post-processor skips the command, or reads the digits up to the damage as the value.",
    .remedy = "Look for a letter in place of a digit, a field that overflowed into asterisks, or a lost quote.",
    .reading = "A name may open with a digit, as 1STPECK does, if it has a letter other than O, o, I and l. The lists "
               "of commands that we do not know are passed.",
};

constexpr Rule command_malformed{
    .id = "cldata/command-malformed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::vocabulary,
    .summary = "FEDRAT, SPINDL, LOADTL, LOAD, COOLNT, CUTCOM, CYCLE and DELAY have their own minor words and numbers.",
    .why = "The post-processor skips the command, or goes on with the value before.",
    .remedy = "Restore the lost number, or correct the word.",
    .reading = "A minor word is wrong if it belongs only to another of these commands, is a slip for one of this "
               "command's own, or is an APT word that stands alone in place of them. Any other may be a vendor's, and "
               "is at most noted.",
};

constexpr Rule word_misspelt{
    .id = "cldata/word-misspelt",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::vocabulary,
    .summary = "A word that moves the tool or sets up the machine is spelt as APT spells it.",
    .why = "The post-processor skips the statement, so a move, a feed or a tool change is lost.",
    .remedy = "Correct the word.",
    .reading = "A slip is one character added, lost, changed or swapped with the next, or zeros for the letter O. A "
               "motion also needs its three numbers. The full words SPINDLE and COOLANT are vendors' own.",
};

/// A statement that is a list of numbers, or else a vendor's form with words.
struct NumberList {
    std::string_view major;
    std::size_t least;
    std::size_t most;
    std::string_view expected;
    bool may_have_words = true;
};

constexpr std::array number_lists{
    NumberList{"INTOL", 1, 3, "1 to 3 numbers", false},
    NumberList{"OUTTOL", 1, 3, "1 to 3 numbers", false},
    NumberList{"CUTTER", 1, cutter_values, "1 to 7 numbers"},
    NumberList{"TLAXIS", 3, 3, "3 numbers"},
    NumberList{"MSYS", 9, 9, "9 numbers"},
    NumberList{"CSYS", 12, 12, "12 numbers"},
};

/// What the list of a setting should be, if it is not.
std::optional<std::string_view> expected_of_setting(const Command& command) {
    const std::string_view major = command.major.text;
    if (major == "MULTAX" && !command.elements.empty() && !command.has("ON") && !command.has("OFF")) {
        return "ON or OFF";
    }
    const std::span lists(number_lists);
    const auto list = std::ranges::find(lists, major, &NumberList::major);
    if (list == lists.end()) {
        return std::nullopt;
    }
    const auto is_word = [](const Element& element) {
        return element.text.size() > 1 && is_letter(element.text[0]) && is_letter(element.text[1]);
    };
    const std::size_t count = command.numbers_after({}).size();
    const bool ends_in_comma =
        count == list->most && command.elements.size() == count + 1 && command.elements.back().text.empty();
    const bool is_whole =
        count >= list->least && count <= list->most && (count == command.elements.size() || ends_in_comma);
    if (is_whole || (list->may_have_words && std::ranges::any_of(command.elements, is_word))) {
        return std::nullopt;
    }
    return list->expected;
}

/// The word that an unknown one is a slip for, if its loss would change the part.
std::optional<std::string_view> word_meant_by(const Command& command) {
    constexpr auto motions =
        std::to_array<std::string_view>({"GOTO", "FROM", "GODLTA", "CIRCLE", "MOVARC", "HELICAL", "INDIRV"});
    constexpr auto others = std::to_array<std::string_view>(
        {"RAPID", "GOFWD", "TLON,GOFWD", "FEDRAT", "SPINDL", "LOADTL", "LOAD", "TURRET", "COOLNT", "CUTCOM", "CYCLE",
         "UNITS", "UNIT", "MULTAX", "TLAXIS", "CUTTER", "MSYS", "CSYS", "ROTABL"});
    std::string name = command.major.text;
    if (name == "SPINDLE" || name == "COOLANT") {
        return std::nullopt;
    }
    std::ranges::replace(name, '0', 'O');
    const auto is_meant = [&](std::string_view word) { return name == word || is_slip_for(name, word); };
    const auto is_number = [](const Element& element) { return element.number.has_value(); };
    const auto meant_among = [&](std::span<const std::string_view> words) {
        const auto found = std::ranges::find_if(words, is_meant);
        return found != words.end() ? std::optional(*found) : std::nullopt;
    };
    const auto motion = std::ranges::count_if(command.elements, is_number) >= 3 ? meant_among(motions) : std::nullopt;
    return motion ? motion : meant_among(others);
}

bool could_be_coded(const Command& command) {
    const auto has_code = [](const Element& element) {
        const MinorWord* word = minor_named(element.text);
        return element.number || (word != nullptr && word->code != 0);
    };
    return command.word != nullptr && command.word->code != 0 &&
           (command.is_text() || std::ranges::all_of(command.elements, has_code));
}

void check_unknown_major(const Command& command, Span span, Findings& findings) {
    const std::string& name = command.major.text;
    if (const auto meant = word_meant_by(command)) {
        findings.add(in_records(word_misspelt).for_each(name), span,
                     "{} is no word, so its statement is lost; expected {}", quote(name), *meant);
    } else {
        findings.add(in_records(word_unknown).for_each(name), span, "the major word {} is not known", quote(name))
            .advice([&] { return did_you_mean(name, major_names()); });
    }
}

/// A 2000 record spells out only names, which are nobody's vocabulary.
void note_unknown_minors(const Command& command, const Record& record, Findings& findings) {
    const bool spells_words = command.word->arguments == Arguments::words && record.type() == record_type::literal;
    for (const Element& element : command.elements) {
        if (element.is_unknown_code ||
            (spells_words && !element.text.empty() && !element.text.starts_with('\'') &&
             minor_named(to_upper(element.text)) == nullptr && !takes_word(command, element.text))) {
            findings.add(in_records(word_unknown).for_each(element.text), record.span(),
                         "the minor word {} is not known", quote(element.text));
        }
    }
}

/// Null if there is none. Free text and the names in a 2000 record may be anything.
const Element* find_unreadable(const Command& command, const Record& record) {
    const auto found = std::ranges::find_if(
        command.elements, [](const Element& each) { return !each.number && !is_apt_name(each.text); });
    return record.type() == record_type::literal && !command.is_text() && found != command.elements.end() ? &*found
                                                                                                          : nullptr;
}

/// Tells only the first thing that is wrong.
void check_command(const Command& command, const Record& record, Findings& findings) {
    const Span span = record.span();
    if (command.word == nullptr) {
        check_unknown_major(command, span, findings);
    } else if (const auto expected = expected_of_setting(command)) {
        findings.add(setting_malformed, span, "{} cannot be read; expected {}", quote(command.statement()), *expected);
    } else if (const Element* item = find_unreadable(command, record)) {
        findings.add(in_records(value_unreadable).for_each(command.major.text), span, "{} has {}; expected {}",
                     command.major.text, quote(item->text),
                     item->text.starts_with('\'') ? "a closing quote" : "a number or a word");
    } else if (const auto fault = find_form_fault(command)) {
        findings.add(in_records(command_malformed).for_each(*fault), span, "{} {}", quote(command.statement()), *fault);
    } else {
        note_unknown_minors(command, record, findings);
    }
}

void check_words(const Context& context, Findings& findings) {
    Command command;
    bool has_commands = false;
    bool has_settings = false;
    for (const Record record : context.program) {
        const bool is_literal = record.type() == record_type::literal;
        has_settings = has_settings || record.type() == record_type::cutting;
        if ((!is_literal && record.type() != record_type::command) ||
            (context.judges_records() && find_misfit(record)) || !read_command(record, command)) {
            continue;
        }
        has_commands = true;
        check_command(command, record, findings);
        if (is_literal && context.judges_records()) {
            findings.exercise(literal_not_preferred);
            if (could_be_coded(command)) {
                findings.add(in_records(literal_not_preferred), record.span(),
                             "this 20000 record could be a 2000 record");
            }
        }
    }
    if (has_commands) {
        findings.exercise(word_unknown, word_misspelt, value_unreadable, command_malformed);
    }
    if (has_settings) {
        findings.exercise(setting_malformed);
    }
}

constexpr std::array word_rules{&word_unknown,      &word_misspelt,     &value_unreadable,
                                &command_malformed, &setting_malformed, &literal_not_preferred};

}  // namespace

const ProgramTopic word_topic{{"Vocabulary", word_rules}, check_words};

}  // namespace cadconform::cldata
