#include <algorithm>
#include <map>
#include <utility>

#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/listing.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule record_too_long{
    .id = "cldata/record-too-long",
    .severity = Severity::error,
    .clause = clause::record_size,
    .summary = "A record has at most 245 words.",
    .why = "A post-processor reads each record into a buffer of that size.",
    .remedy = "Put points beyond the 80th, or the 40th under MULTAX, into a continuation record.",
};

constexpr Rule sequence_broken{
    .id = "cldata/sequence-broken",
    .severity = Severity::error,
    .clause = clause::sequence,
    .summary = "Records are numbered from 1 in steps of 1.",
    .why = "The numbers are the only sign that a record was lost or repeated.",
    .remedy = "Find the missing records. If none is missing, number them again.",
    .reading = "One wrong number, one jump, or a run of wrong numbers is one finding.",
};

constexpr Rule word_type_wrong{
    .id = "cldata/word-type-wrong",
    .severity = Severity::error,
    .clause = clause::layouts,
    .summary = "Each word is an integer, a real or characters, as its record's layout says.",
    .why = "A post-processor takes the bits as the type that it expects, and gets another value.",
    .remedy = "Write the word as the type named. The first three words are always integers.",
    .reading = "A binary file tags no word, so there a word is faulty only if its bits cannot be of the expected type.",
};

constexpr Rule word_count_wrong{
    .id = "cldata/word-count-wrong",
    .severity = Severity::error,
    .clause = clause::layouts,
    .summary = "A record has the words that its layout lists, and as many as it declares.",
    .why = "A post-processor reads what the record before left in its buffer, or misses data.",
    .remedy = "Write every word of the layout, with zero or blanks for what is absent.",
    .reading = "A 14000 record may have a third word of 0, and a UNITS record may lack its scaling factor. "
               "Here and for the other faults of a layout, a run of like records with the same fault is one finding.",
};

constexpr Rule code_invalid{
    .id = "cldata/code-invalid",
    .severity = Severity::error,
    .clause = clause::layouts,
    .summary = "A subtype or indicator has one of the values that the standard lists.",
    .why = "The post-processor ignores the record, or takes the wrong unit, mode or side.",
    .remedy = "Use one of the listed codes. Private data belongs in the types 28000 to 32000.",
};

constexpr Rule text_word_size{
    .id = "cldata/text-word-size",
    .severity = Severity::error,
    .clause = clause::characters,
    .summary = "A character word has six characters, and any room beyond them is blank.",
    .why = "A post-processor reads six, so the rest is lost.",
    .remedy = "Fill a shorter name with leading blanks, and spread longer text over several words.",
};

constexpr Rule real_out_of_range{
    .id = "cldata/real-out-of-range",
    .severity = Severity::error,
    .clause = clause::word_kinds,
    .summary = "A real word holds a real number.",
    .why = "Infinity and NaN come from a failed calculation, and no machine can go there.",
    .remedy = "Calculate the tool path again.",
    .reading = "A size beyond 1e15 counts as infinite.",
};

constexpr Rule couplet_malformed{
    .id = "cldata/couplet-malformed",
    .severity = Severity::error,
    .clause = clause::record_types,
    .summary = "A 20000 record is couplets: 0 and a real, or a length and that many characters.",
    .why = "A wrong length makes the post-processor misread the rest of the instruction.",
    .remedy = "Start with the major word, and give each string its number of characters.",
    .reading = "Clause 4.17 is not at hand. We take the couplets to start at W3, and a string to fill as many words "
               "as it needs.",
};

constexpr Rule position_malformed{
    .id = "cldata/position-malformed",
    .severity = Severity::error,
    .clause = practice::motion,
    .summary = "A 5000 record has a subtype, a name and a subscript, and then only reals.",
    .why = "With a word missing or of the wrong type, every coordinate is misread.",
    .remedy = "Write W3 to W5 even where there is no name, and the coordinates from W6 on.",
    .reading = "The start of clause 4.5 is not at hand. Its remainder agrees with this layout, which APT processors "
               "write.",
};

constexpr Rule name_not_blank{
    .id = "cldata/name-not-blank",
    .severity = Severity::deviation,
    .clause = clause::absent_data,
    .summary = "A name that is absent is written as blanks.",
    .why = "A post-processor that prints or compares names gets zero bytes.",
    .remedy = "Write six blanks.",
};

constexpr Rule name_not_right_justified{
    .id = "cldata/name-not-right-justified",
    .severity = Severity::deviation,
    .clause = clause::characters,
    .summary = "A name of fewer than six characters has its blanks in front.",
    .why = "The same name, justified the other way, does not compare as equal.",
    .remedy = "Move the blanks to the front.",
    .reading = "This holds for the names in a layout. Running text, as in PARTNO, is not justified.",
};

constexpr Rule record_abridged{
    .id = "cldata/record-abridged",
    .severity = Severity::deviation,
    .clause = clause::cutter,
    .summary = "A tolerance record has three values and a cutter record seven.",
    .why = "APT post-processors fill in the rest, but the standard does not say how.",
    .remedy = "Write all the values.",
};

/// "W7 (name)".
std::string word_label(const Record& record, std::size_t number) {
    const Layout* layout = layout_of(record);
    const Field* field = layout != nullptr ? layout->field(number) : nullptr;
    return field != nullptr ? fmt::format("W{} ({})", number, field->name) : fmt::format("W{}", number);
}

std::string word_as_found(const Record& record, std::size_t number) {
    return record.has(number, WordType::text) ? quote(record.text(number)) : listed_word(record, number);
}

void report_misfit(const Record& record, const Misfit& misfit, Findings& findings) {
    const Span span = record.span();
    const bool is_position = record.type() == record_type::position;
    if (misfit.kind == Misfit::Kind::size) {
        const Layout* layout = layout_of(record);
        findings.add(is_position ? position_malformed : word_count_wrong, span, "the {}record has {}; expected {}",
                     layout != nullptr ? fmt::format("{} ", layout->title) : "", count_of(record.size(), "word"),
                     is_position ? 8 : misfit.expected_size);
        return;
    }
    const std::string found =
        fmt::format("{} is {}", word_label(record, misfit.word), word_as_found(record, misfit.word));
    switch (misfit.kind) {
        case Misfit::Kind::type:
            findings.add(is_position && misfit.word > 3 ? position_malformed : word_type_wrong, span,
                         "{}, {}; expected {}", found, word_type_names[record[misfit.word].type()],
                         word_type_names[misfit.expected_type]);
            break;
        case Misfit::Kind::code:
            findings.add(code_invalid, span, "{}; expected {}", found,
                         fmt::to_string(fmt::join(layout_of(record)->field(misfit.word)->codes, " or ")));
            break;
        case Misfit::Kind::text_size:
            findings.add(text_word_size, span, "{}, of {}; expected 6", found,
                         count_of(count_characters(record.text(misfit.word)), "character"));
            break;
        case Misfit::Kind::couplet:
            findings.add(couplet_malformed, span, "{}, which does not announce the {} after it", found,
                         count_of(record.size() - misfit.word, "word"));
            break;
        case Misfit::Kind::magnitude: findings.add(real_out_of_range, span, "{}; expected a number", found); break;
        default: findings.add(word_count_wrong, span, "{}, but {} follow", found, misfit.expected_size); break;
    }
}

void check_sequence(const Program& program, Findings& findings) {
    // After a wrong number, the next may follow on from it or from the right one.
    std::int64_t due = 1;
    std::int64_t after_last = 1;
    bool is_known = true;
    for (const Record record : program) {
        const auto number = record.code(1);
        if (number && (!is_known || number == after_last)) {
            due = *number;
        }
        if (number && number != due) {
            findings.add(in_a_run(sequence_broken), record.span(), "the sequence number is {}; expected {}", *number,
                         due);
        } else {
            findings.end_run(sequence_broken);
        }
        is_known = number.has_value();
        after_last = std::int64_t{number.value_or(0)} + 1;
        ++due;
    }
}

/// Faults that leave a record clear, and that a processor repeats throughout.
void check_blemishes(const Record& record, const Layout& layout, Findings& findings) {
    bool has_zero = false;
    bool has_left = false;
    const std::size_t last = layout.tail == Tail::named_reals ? record.size() : layout.full_size();
    for (std::size_t number = 4; number <= std::min(record.size(), last); ++number) {
        const Field* field = layout.field(number);
        if ((field != nullptr ? field->type : record[number].type()) == WordType::text) {
            has_zero = has_zero || record.code(number) == 0;
            has_left = has_left || (!record.is_null(number) && record.text(number).ends_with(' '));
        }
    }
    if (has_zero) {
        findings.add(in_records(name_not_blank), record.span(), "an absent name is zero; expected blanks");
    }
    if (has_left) {
        findings.add(in_records(name_not_right_justified), record.span(),
                     "a name ends in blanks; expected them in front");
    }
    if (record.type() == record_type::cutting && record.size() < layout.full_size()) {
        findings.add(in_records(record_abridged), record.span(),
                     "the record is abridged; expected 3 tolerances or 7 cutter values");
    }
}

/// A processor that gets a layout wrong does so in every record of it, so only the first of a run is told.
class MisfitRuns {
public:
    /// Whether the record fits or misfits in another way than the last of its layout.
    bool changes_at(const Record& record, const std::optional<Misfit>& misfit) {
        const auto fault = misfit ? std::optional(Way{misfit->kind, misfit->word}) : std::nullopt;
        return std::exchange(latest_[layout_of(record)], fault) != fault;
    }

private:
    using Way = std::pair<Misfit::Kind, std::size_t>;
    std::map<const Layout*, std::optional<Way>> latest_;
};

void check_records(const Context& context, Findings& findings) {
    if (!context.judges_records()) {
        return;
    }
    findings.exercise(record_too_long, sequence_broken, word_type_wrong, word_count_wrong, code_invalid, text_word_size,
                      real_out_of_range, name_not_blank, name_not_right_justified);
    check_sequence(context.program, findings);
    MisfitRuns runs;
    for (const Record record : context.program) {
        switch (record.type()) {
            case record_type::position: findings.exercise(position_malformed); break;
            case record_type::literal: findings.exercise(couplet_malformed); break;
            case record_type::cutting: findings.exercise(record_abridged); break;
            default: break;
        }
        if (record.size() > most_words) {
            findings.add(record_too_long, record.span(), "the record has {} words; expected at most {}", record.size(),
                         most_words);
            continue;
        }
        const auto misfit = record.is_unread() ? std::nullopt : find_misfit(record);
        if (runs.changes_at(record, misfit) && misfit) {
            report_misfit(record, *misfit, findings);
        } else if (const Layout* layout = layout_of(record); layout != nullptr && !misfit) {
            check_blemishes(record, *layout, findings);
        }
    }
}

constexpr std::array record_rules{&record_too_long,    &sequence_broken, &word_type_wrong,          &word_count_wrong,
                                  &code_invalid,       &text_word_size,  &real_out_of_range,        &couplet_malformed,
                                  &position_malformed, &name_not_blank,  &name_not_right_justified, &record_abridged};

}  // namespace

const ProgramTopic record_topic{{"Records and their words", record_rules}, check_records};

}  // namespace cadconform::cldata
