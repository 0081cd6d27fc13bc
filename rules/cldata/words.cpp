#include <algorithm>

#include "core/text/text.hpp"
#include "formats/cldata/command.hpp"
#include "formats/cldata/layout.hpp"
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
    .summary = "CUTTER, INTOL, OUTTOL and TLAXIS have numbers, and MULTAX has ON, OFF or nothing.",
    .why = "The post-processor skips the statement, and goes on with the setting before.",
    .remedy = "Look for a mistyped number or a lost comma.",
    .reading = "A CUTTER or TLAXIS whose list has a word, such as TLAXIS/NORMPS, is a vendor's form and is passed.",
};

/// What the list of a setting should be, if it is not.
std::optional<std::string_view> expected_of_setting(const Command& command) {
    const std::string_view major = command.major.text;
    const auto is_word = [](const Element& element) {
        return !element.text.empty() && element.text.find_first_of("0123456789+-.*") != 0;
    };
    const auto has_numbers = [&](std::size_t least, std::size_t most) {
        return command.elements.size() >= least && command.elements.size() <= most &&
               std::ranges::all_of(command.elements, [](const Element& element) { return element.number.has_value(); });
    };
    if (major == "MULTAX" && !command.elements.empty() && !command.has("ON") && !command.has("OFF")) {
        return "ON or OFF";
    }
    if ((major == "INTOL" || major == "OUTTOL") && !has_numbers(1, 3)) {
        return "1 to 3 numbers";
    }
    if (major == "CUTTER" && !has_numbers(1, 7) && std::ranges::none_of(command.elements, is_word)) {
        return "1 to 7 numbers";
    }
    if (major == "TLAXIS" && !has_numbers(3, 3) && std::ranges::none_of(command.elements, is_word)) {
        return "3 numbers";
    }
    return std::nullopt;
}

bool could_be_coded(const Command& command) {
    const auto has_code = [](const Element& element) {
        const MinorWord* word = minor_named(element.text);
        return element.number || (word != nullptr && word->code != 0);
    };
    return command.word != nullptr && command.word->code != 0 &&
           (command.is_text() || std::ranges::all_of(command.elements, has_code));
}

/// A 2000 record spells out only names, which are nobody's vocabulary.
void check_vocabulary(const Command& command, const Record& record, Findings& findings) {
    if (command.word == nullptr) {
        const std::string& name = command.major.text;
        findings
            .add(in_records(word_unknown).for_each(name), record.span(), "the major word {} is not known", quote(name))
            .advice([&] { return did_you_mean(name, major_names()); });
        return;
    }
    const bool spells_words = command.word->arguments == Arguments::words && record.type() == record_type::literal;
    for (const Element& element : command.elements) {
        if (element.is_unknown_code || (spells_words && !element.text.empty() && !element.text.starts_with('\'') &&
                                        minor_named(to_upper(element.text)) == nullptr)) {
            findings.add(in_records(word_unknown).for_each(element.text), record.span(),
                         "the minor word {} is not known", quote(element.text));
        }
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
        if (const auto expected = expected_of_setting(command)) {
            findings.add(setting_malformed, record.span(), "{} cannot be read; expected {}", quote(command.statement()),
                         *expected);
        }
        check_vocabulary(command, record, findings);
        if (is_literal && context.judges_records()) {
            findings.exercise(literal_not_preferred);
            if (could_be_coded(command)) {
                findings.add(in_records(literal_not_preferred), record.span(),
                             "this 20000 record could be a 2000 record");
            }
        }
    }
    if (has_commands) {
        findings.exercise(word_unknown);
    }
    if (has_settings) {
        findings.exercise(setting_malformed);
    }
}

constexpr std::array word_rules{&word_unknown, &setting_malformed, &literal_not_preferred};

}  // namespace

const ProgramTopic word_topic{{"Vocabulary", word_rules}, check_words};

}  // namespace cadconform::cldata
