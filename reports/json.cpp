#include <fmt/format.h>

#include "core/findings/machine.hpp"
#include "core/text/text.hpp"
#include "reports/changes.hpp"
#include "reports/json_tree.hpp"
#include "reports/percent.hpp"
#include "reports/renderers.hpp"

namespace cadconform {
namespace {

Json text_or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

/// JSON cannot hold a name that is not UTF-8, and `verify` must find the file again.
void add_path(Json& object, const std::string& key, const std::string& path) {
    object[key] = path;
    if (!is_utf8(path)) {
        object[key + "_encoded"] = percent_encode(path);
    }
}

void add_location(Json& object, const Location& location, const FileResult& file) {
    if (location.path != file.path) {
        add_path(object, "path", location.path);
    }
    object["line"] = location.start.line;
    object["column"] = location.start.column;
    object["end_line"] = location.end.line;
    object["end_column"] = location.end.column;
}

void add_subject(Json& object, const std::optional<Subject>& subject) {
    if (subject) {
        object["subject"] = {{"kind", subject->kind}, {"id", subject->id}};
        if (!subject->stretch.empty()) {
            object["subject"]["stretch"] = subject->stretch;
        }
    }
}

Json to_json(const ReportedFinding& finding, const FileResult& file) {
    Json object{{"rule", finding.rule->id}, {"severity", severity_names[finding.severity]}};
    if (endangers_part(*finding.rule, finding.severity)) {
        object["endangers_part"] = true;
    }
    add_location(object, finding.location, file);
    object["message"] = finding.message;
    object["clause"] = to_string(finding.clause);
    for (const RelatedLocation& related : finding.related) {
        Json& place = object["related"].emplace_back();
        add_location(place, related.location, file);
        place["message"] = related.text;
        place["span"] = Json::array({related.span.begin, related.span.end});
        add_subject(place, related.subject);
    }
    add_subject(object, finding.subject);
    if (const Excerpt& excerpt = finding.location.excerpt; !excerpt.empty()) {
        object["excerpt"] = Json::array({excerpt.before, excerpt.marked, excerpt.after});
    }
    object["span"] = Json::array({finding.span.begin, finding.span.end});
    return object;
}

void add_provenance(Json& object, const FileResult& file) {
    if (!file.exporter.empty()) {
        object["exporter"] = file.exporter;
    }
    if (!file.description.empty()) {
        object["description"] = file.description;
    }
    if (const auto& guess = file.encoding_guess) {
        object["encoding"] = {{"assumed", guess->assumed}, {"likely", text_or_null(guess->likely)}};
    }
    if (!file.archive.empty()) {
        add_path(object, "archive", file.archive);
    }
    for (const HashedFile& companion : file.companions) {
        Json& entry = object["companions"].emplace_back();
        add_path(entry, "path", companion.path);
        entry["sha256"] = companion.sha256;
    }
    if (file.settings_index > 0) {
        object["settings"] = file.settings_index;
    }
}

Json to_json(const FileResult& file) {
    Json object;
    add_path(object, "path", file.path);
    object["sha256"] = text_or_null(file.sha256);
    object["format"] = text_or_null(file.format);
    object["profile"] = text_or_null(file.profile);
    object["verdict"] = verdict_names[file.verdict()];
    if (file.is_suspect()) {
        object["suspect"] = true;
    }
    if (file.has_exceptions) {
        object["with_exceptions"] = true;
    }
    if (!file.unchecked_reason.empty()) {
        object["reason"] = file.unchecked_reason;
    }
    add_provenance(object, file);
    add_subject(object, file.subject);
    const Counts<Severity> counts = file.counts();
    for (const Severity severity : severities_gravest_first) {
        object["counts"][severity_names[severity]] = counts[severity];
    }
    object["rule_counts"] = Json::array();
    for (const RuleCount& each : file.rule_counts) {
        object["rule_counts"].push_back({{"rule", each.rule->id},
                                         {"severity", severity_names[each.severity]},
                                         {"count", each.count},
                                         {"fixable", each.fixable}});
    }
    for (const Waiver& waiver : file.waivers) {
        object["waived"].push_back({{"rule", waiver.rule->id},
                                    {"severity", severity_names[waiver.severity]},
                                    {"cause", waiver_cause_names[waiver.cause]},
                                    {"count", waiver.count}});
    }
    Json& findings = object["findings"] = Json::array();
    for (const ReportedFinding& finding : file.findings) {
        findings.push_back(to_json(finding, file));
    }
    return object;
}

Json to_json(const Machine& machine) {
    Json object{{"name", machine.name}, {"version", text_or_null(machine.version)}, {"limits", Json::object()}};
    for (const auto& [family, limits] : machine.limits) {
        for (const auto& [key, value] : limits) {
            object["limits"][family][key] = std::visit([](const auto& each) { return Json(each); }, value);
        }
    }
    return object;
}

Json to_json(const RunSettings& settings) {
    const Settings& reading = settings.reading;
    Json object{{"tool_version", settings.tool_version},
                {"rule_set", settings.rule_set},
                {"as", text_or_null(settings.format)},
                {"profiles", reading.profiles},
                {"encoding", reading.encoding ? Json(reading.encoding->name()) : Json()},
                {"order", text_or_null(reading.order)},
                {"include_roots", reading.include_roots},
                {"max_findings", settings.max_findings},
                {"strict", settings.fail_on.contains(FailOn::deviation)},
                {"fail_on", Json::array()},
                {"skip_unknown", settings.skip_unknown},
                {"root", text_or_null(settings.root)},
                {"exclude", settings.excludes},
                {"baseline", text_or_null(settings.baseline)},
                {"rules", Json::array()},
                {"tolerances", Json::object()}};
    if (reading.machine) {
        object["machine"] = to_json(*reading.machine);
    }
    for (const FailOn each : settings.fail_on) {
        object["fail_on"].push_back(fail_on_names[each]);
    }
    for (const std::string& path : settings.scope) {
        add_path(object["scope"].emplace_back(), "path", path);
    }
    for (const RuleChoice& choice : settings.choices) {
        object["rules"].push_back(
            {{"rules", choice.rules}, {"set", rule_action_names[choice.action]}, {"paths", choice.paths}});
    }
    for (const auto& [id, value] : reading.tolerances) {
        object["tolerances"][id] = value;
    }
    for (const NamedLimit& limit : named_limits) {
        object["limits"][limit.name] = reading.limits.*limit.value;
    }
    return object;
}

Json to_json(const std::vector<RuleChange>& changes) {
    Json list = Json::array();
    for (const RuleChange& change : changes) {
        list.push_back({{"rule", change.rule->id},
                        {"severity", severity_names[change.severity]},
                        {"count", change.findings},
                        {"paths", change.paths}});
    }
    return list;
}

Json to_json(const Changes& changes) {
    Json object{{"compared", changes.compared}, {"broken", to_json(changes.broken)}, {"fixed", to_json(changes.fixed)},
                {"added", changes.added},       {"removed", changes.removed},        {"verdicts", Json::array()}};
    for (const VerdictChange& change : changes.verdicts) {
        object["verdicts"].push_back(
            {{"path", change.path}, {"before", verdict_names[change.before]}, {"after", verdict_names[change.after]}});
    }
    return object;
}

/// The keys that follow the files.
Json totals_to_json(const RunResult& run) {
    Json object{{"settings", Json::array()}, {"exceptions", Json::array()}, {"exercised", Json::object()}};
    for (const RunSettings& settings : run.settings) {
        object["settings"].push_back(to_json(settings));
    }
    for (const Relaxation& relaxation : run.relaxations) {
        object["exceptions"].push_back({{"id", relaxation.id}, {"change", relaxation.change}});
    }
    for (const auto& [id, files] : run.exercised) {
        object["exercised"][id] = files;
    }
    for (const StaleEntry& entry : run.stale) {
        object["stale"].push_back({{"path", entry.path}, {"rule", entry.rule}, {"count", entry.count}});
    }
    for (const Shard& shard : run.shards) {
        object["shards"].push_back({{"number", shard.number}, {"count", shard.count}});
    }
    for (const LeftOut& file : run.left_out) {
        Json& entry = object["left_out"].emplace_back();
        add_path(entry, "path", file.path);
        entry["cause"] = omission_names[file.cause];
    }
    if (run.is_edited) {
        object["edited"] = true;
    }
    object["skipped"] = run.skipped;
    object["excluded"] = run.excluded;
    const Counts<Verdict> counts = run.summary();
    for (const Verdict verdict : verdicts) {
        object["summary"][verdict_names[verdict]] = counts[verdict];
    }
    object["summary"]["suspect"] = run.statuses()[Status::suspect];
    return object;
}

}  // namespace

std::string render_json(const RunResult& run, const ReportOptions& options) {
    JsonLines files;
    for (const FileResult& file : run.files) {
        files.add(to_json(file));
    }
    std::string text = fmt::format("{{\"schema_version\":{},\"tool\":{},\n\"files\":{}", result_schema_version,
                                   dump({{"name", "cadconform"}, {"version", tool_version()}}), files.finish());
    const Json totals = totals_to_json(run);
    for (const auto& member : totals.items()) {
        text += fmt::format(",\n\"{}\":{}", member.key(), dump(member.value()));
    }
    text += fmt::format(",\n\"checksum\":\"{:016x}\"", stable_hash({text}));
    if (options.changes != nullptr) {
        text += ",\n\"changes\":" + dump(to_json(*options.changes));
    }
    return text += "}\n";
}

}  // namespace cadconform
