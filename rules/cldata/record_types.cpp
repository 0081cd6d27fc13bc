#include "formats/cldata/layout.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule record_type_unknown{
    .id = "cldata/record-type-unknown",
    .severity = Severity::error,
    .clause = clause::record_types,
    .summary = "A record is of a type that the standard lists.",
    .why = "A post-processor skips the record or stops, and whatever it said is lost.",
    .remedy = "Use a listed type, or one from 28000 to 32000 for private data.",
};

constexpr Rule record_type_reserved{
    .id = "cldata/record-type-reserved",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::record_types,
    .summary = "The types 17000, 18000 and 19000 are reserved, and have no layout.",
    .why = "No post-processor can know what the record holds, and a later edition may give it another meaning.",
    .remedy = "Use a type from 28000 to 32000.",
};

constexpr Rule record_for_information{
    .id = "cldata/record-for-information",
    .severity = Severity::note,
    .clause = clause::record_types,
    .summary = "The types 4000, 7000, 8000 and 12000 are not normally passed to a post-processor.",
    .why = "They belong to a processor's intermediate files, so this may not be its final output.",
    .remedy = "Check that the processor ran to its end.",
};

constexpr Rule record_proprietary{
    .id = "cldata/record-proprietary",
    .severity = Severity::note,
    .clause = clause::record_types,
    .summary = "The types 28000 to 32000 are private.",
    .why = "Only a post-processor made for this processor acts on them.",
    .remedy = "Check that the receiver does without them, or knows them.",
};

bool is_for_information(std::int32_t type) {
    return type == 4000 || type == 7000 || type == 8000 || type == 12000;
}

void report_type(const Record& record, Findings& findings) {
    const std::int32_t type = record.type();
    const auto of_type = [&](const Rule& rule) { return in_records(rule).for_each(type); };
    if (is_for_information(type)) {
        findings.add(of_type(record_for_information), record.span(), "type {} is for information only", type);
    } else if (type == 17000 || type == 18000 || type == 19000) {
        findings.add(of_type(record_type_reserved), record.span(), "type {} is reserved", type);
    } else if (type >= 28000 && type <= 32000) {
        findings.add(of_type(record_proprietary), record.span(),
                     "type {} is proprietary, and its content is not checked", type);
    } else {
        findings.add(of_type(record_type_unknown), record.span(), "the standard has no record type {}", type);
    }
}

void check_record_types(const Context& context, Findings& findings) {
    if (!context.judges_records()) {
        return;
    }
    findings.exercise(record_type_unknown, record_type_reserved, record_for_information, record_proprietary);
    for (const Record record : context.program) {
        if ((layout_of(record) == nullptr || is_for_information(record.type())) && !find_misfit(record)) {
            report_type(record, findings);
        }
    }
}

constexpr std::array record_type_rules{&record_type_unknown, &record_type_reserved, &record_for_information,
                                       &record_proprietary};

}  // namespace

const ProgramTopic record_type_topic{{"Record types", record_type_rules}, check_record_types};

}  // namespace cadconform::cldata
