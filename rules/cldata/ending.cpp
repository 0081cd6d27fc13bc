#include "core/text/text.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::array ending_in_apt{RuleVariant{profile_apt, Severity::error, practice::end}};

constexpr Rule end_missing{
    .id = "cldata/end-missing",
    .severity = Severity::error,
    .clause = clause::end,
    .summary = "The last record is 14000, which APT text writes as FINI.",
    .why = "Without it nobody can tell a whole program from one that was cut short with the tool in the part.",
    .remedy = "Export or copy the file again. If it ends as its dialect does, `convert` to a listing adds the record.",
    .reading = "Under `apt` a dialect's own ending will do: END-OF-PATH in NX, END in CATIA, and the end of the "
               "section PROCESS-END-PATH in Makino's text. END, REWIND, STOP, SPINDL and COOLNT may follow.",
    .variants = ending_in_apt,
};

constexpr Rule record_after_end{
    .id = "cldata/record-after-end",
    .severity = Severity::error,
    .clause = clause::end,
    .summary = "Nothing follows the 14000 record, not even a second one.",
    .why = "A post-processor stops there, so the rest is never machined.",
    .remedy = "Keep one FINI, at the end, or split the file into its programs.",
    .reading = "Under `apt` it is a deviation if no motion follows.",
    .variants = ending_in_apt,
};

void check_what_follows(const Context& context, std::size_t end, Findings& findings) {
    const Program& program = context.program;
    Places following;
    bool has_motion = false;
    for (std::size_t index = end + 1; index < program.size(); ++index) {
        const Record record = program[index];
        has_motion = has_motion || record.type() == record_type::position || record.type() == record_type::arc;
        if (!record.is_unread() && !record.is_implied()) {
            following.add(record.span());
        }
    }
    findings.exercise(record_after_end);
    if (following.count > 0) {
        findings
            .add_as(context.profile == profile_apt && !has_motion ? Severity::deviation : Severity::error,
                    record_after_end, following.first, "the program has ended, but the file goes on for {}",
                    count_of(following.count, program.carrier == Carrier::apt ? "statement" : "record"))
            .related(program[end].span(), "it ends here");
    }
}

void check_ending(const Context& context, Findings& findings) {
    const Program& program = context.program;
    findings.exercise(end_missing);
    for (std::size_t index = 0; index < program.size(); ++index) {
        if (program[index].type() != record_type::end) {
            continue;
        }
        if (!program[index].is_implied()) {
            check_what_follows(context, index, findings);
        } else if (context.profile != profile_apt) {
            findings.add(end_missing, program[index - 1].span(), "the file ends as {} ends it, without FINI",
                         dialect_names[program.dialect]);
        }
        return;
    }
    if (!program.breaks_off) {
        findings.add(end_missing, program.empty() ? Span{} : program.back().span(),
                     "the file ends without {}, so it may be cut short",
                     program.carrier == Carrier::apt ? "FINI" : "a 14000 record");
    }
}

constexpr std::array ending_rules{&end_missing, &record_after_end};

}  // namespace

const ProgramTopic ending_topic{{"The end", ending_rules}, check_ending};

}  // namespace cadconform::cldata
