#include "reports/json_reader.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/error.hpp"
#include "core/findings/machine.hpp"
#include "core/text/text.hpp"
#include "reports/json_tree.hpp"
#include "reports/renderers.hpp"
#include "reports/saved_value.hpp"
#include "reports/summary.hpp"

namespace cadconform {
namespace {

MachineValue read_machine_value(const SavedValue& saved) {
    if (saved.is_number()) {
        return saved.number();
    }
    std::vector<double> numbers;
    for (const SavedValue& item : saved.items()) {
        if (!item.is_number()) {
            return saved.texts();
        }
        numbers.push_back(item.number());
    }
    return numbers;
}

Machine read_saved_machine(const SavedValue& saved) {
    Machine machine{saved["name"].text(), saved["version"].text()};
    for (const std::string& family : saved["limits"].keys()) {
        for (const std::string& key : saved["limits"][family].keys()) {
            machine.limits[family][key] = read_machine_value(saved["limits"][family][key]);
        }
    }
    return machine;
}

Settings read_reading_settings(const SavedValue& saved) {
    Settings settings{.profiles = saved["profiles"].texts(),
                      .order = saved["order"].text(),
                      .include_roots = saved["include_roots"].texts()};
    if (const SavedValue encoding = saved["encoding"]; encoding.is_present()) {
        settings.encoding = Encoding::named(encoding.text());
        if (!settings.encoding) {
            encoding.fail("is no encoding");
        }
    }
    if (saved["machine"].is_present()) {
        settings.machine = std::make_shared<Machine>(read_saved_machine(saved["machine"]));
    }
    for (const std::string& id : saved["tolerances"].keys()) {
        settings.tolerances[id] = saved["tolerances"][id].number();
    }
    for (const NamedLimit& limit : named_limits) {
        settings.limits.*limit.value = saved["limits"][std::string(limit.name)].large_count(Limits().*limit.value);
    }
    return settings;
}

RunSettings read_run_settings(const SavedValue& saved) {
    RunSettings settings{.tool_version = saved["tool_version"].text(),
                         .rule_set = saved["rule_set"].text(),
                         .reading = read_reading_settings(saved),
                         .format = saved["as"].text(),
                         .max_findings = saved["max_findings"].count(RunSettings().max_findings),
                         .skip_unknown = saved["skip_unknown"].flag(),
                         .root = saved["root"].text(),
                         .excludes = saved["exclude"].texts(),
                         .baseline = saved["baseline"].text()};
    if (saved["strict"].flag()) {
        settings.fail_on.insert(FailOn::deviation);
    }
    for (const SavedValue& each : saved["fail_on"].items()) {
        settings.fail_on.insert(each.one_of(fail_on_names));
    }
    for (const SavedValue& each : saved["scope"].items()) {
        settings.scope.insert(each.path("path"));
    }
    for (const SavedValue& choice : saved["rules"].items()) {
        settings.choices.push_back(
            {choice["rules"].text(), choice["set"].one_of(rule_action_names), choice["paths"].texts()});
    }
    return settings;
}

Span read_span(const SavedValue& saved) {
    const std::vector<SavedValue> ends = saved.items();
    return ends.size() == 2 ? Span{ends[0].small_count(), ends[1].small_count()} : Span();
}

std::optional<Subject> read_subject(const SavedValue& saved) {
    return saved.is_present()
               ? std::optional(Subject{saved["kind"].text(), saved["id"].text(), saved["stretch"].text()})
               : std::nullopt;
}

Location read_location(const SavedValue& saved, const std::string& own_path) {
    const auto ordinal = [&](const std::string& key, std::size_t usual) {
        return std::max<std::size_t>(saved[key].count(usual), 1);
    };
    const Position start{ordinal("line", 1), ordinal("column", 1)};
    Location location{.path = saved["path"].is_present() ? saved.path("path") : own_path,
                      .start = start,
                      .end = {ordinal("end_line", start.line), ordinal("end_column", start.column)}};
    if (const std::vector<std::string> pieces = saved["excerpt"].texts(); pieces.size() == 3) {
        location.excerpt = {pieces[0], pieces[1], pieces[2]};
    }
    return location;
}

/// Has the counts cover the listed findings, whatever the file said.
void count_listed(FileResult& file) {
    for (const ReportedFinding& finding : file.findings) {
        RuleCount& total = file.count_for(*finding.rule, finding.severity);
        total.count = std::max(total.count, ++total.listed);
    }
}

class ResultReader {
public:
    explicit ResultReader(std::span<const Format* const> formats) {
        for (const Format* format : formats) {
            for (const Rule* rule : format->rules()) {
                rules_[rule->id] = rule;
            }
        }
    }

    SavedResult read(const SavedValue& saved) && {
        if (const std::size_t version = saved.required("schema_version").count();
            std::cmp_not_equal(version, result_schema_version)) {
            saved["schema_version"].fail(
                fmt::format("is {}, and this release reads {}", version, result_schema_version));
        }
        RunResult& run = result_.run;
        for (const SavedValue& settings : saved["settings"].items()) {
            run.settings.push_back(read_run_settings(settings));
        }
        if (run.settings.empty()) {
            run.settings.push_back({.tool_version = saved["tool"]["version"].text(), .rule_set = "unknown"});
        }
        for (const SavedValue& file : saved.required("files").items()) {
            run.files.push_back(read_file(file));
        }
        read_totals(saved);
        return std::move(result_);
    }

private:
    const Rule* rule_of(const SavedValue& saved) const {
        const SavedValue id = saved.required("rule");
        const auto rule = rules_.find(id.text());
        if (rule == rules_.end()) {
            id.fail(fmt::format("is {}, a rule that cadconform {} does not have", quote(id.text()), tool_version()));
        }
        return rule->second;
    }

    ReportedFinding read_finding(const SavedValue& saved, const FileResult& file) const {
        ReportedFinding finding{.rule = rule_of(saved),
                                .severity = saved["severity"].one_of(severity_names),
                                .span = read_span(saved["span"]),
                                .location = read_location(saved, file.path),
                                .message = saved["message"].text(),
                                .subject = read_subject(saved["subject"])};
        finding.clause = finding.rule->under(file.profile).clause;
        for (const SavedValue& related : saved["related"].items()) {
            finding.related.push_back({read_location(related, file.path), related["message"].text(),
                                       read_span(related["span"]), read_subject(related["subject"])});
        }
        return finding;
    }

    FileResult read_file(const SavedValue& saved) {
        saved.required("path");
        FileResult file{.path = saved.path("path"),
                        .sha256 = saved["sha256"].text(),
                        .format = saved["format"].text(),
                        .profile = saved["profile"].text(),
                        .exporter = saved["exporter"].text(),
                        .subject = read_subject(saved["subject"]),
                        .unchecked_reason = saved["reason"].text(),
                        .archive = saved.path("archive"),
                        .has_exceptions = saved["with_exceptions"].flag(),
                        .settings_index = saved["settings"].count(),
                        .description = saved["description"].text()};
        if (const SavedValue guess = saved["encoding"]; guess.is_present()) {
            file.encoding_guess = {guess["assumed"].text(), guess["likely"].text()};
        }
        if (file.settings_index >= result_.run.settings.size()) {
            saved["settings"].fail("names settings that the result does not have");
        }
        for (const SavedValue& each : saved["companions"].items()) {
            file.companions.push_back({each.path("path"), each["sha256"].text()});
        }
        for (const SavedValue& each : saved["rule_counts"].items()) {
            file.rule_counts.push_back({.rule = rule_of(each),
                                        .severity = each["severity"].one_of(severity_names),
                                        .count = each["count"].small_count(),
                                        .fixable = each["fixable"].small_count()});
        }
        for (const SavedValue& each : saved["waived"].items()) {
            file.waivers.push_back({rule_of(each), each["severity"].one_of(severity_names),
                                    each["cause"].one_of(waiver_cause_names), each["count"].small_count()});
            file.has_exceptions = true;
        }
        for (const SavedValue& each : saved["findings"].items()) {
            file.findings.push_back(read_finding(each, file));
        }
        count_listed(file);
        hold_to_findings(saved, file);
        return file;
    }

    void hold_to_findings(const SavedValue& saved, const FileResult& file) {
        Counts<Severity> stated;
        for (const Severity severity : severities_gravest_first) {
            stated[severity] = saved["counts"][std::string(severity_names[severity])].count();
        }
        if (const Verdict verdict = saved["verdict"].one_of(verdict_names); verdict != file.verdict()) {
            result_.contradictions.push_back(
                fmt::format(R"({}: the verdict is recorded as "{}", but its findings say "{}")", file.path,
                            verdict_names[verdict], verdict_names[file.verdict()]));
        } else if (stated != file.counts()) {
            result_.contradictions.push_back(fmt::format("{}: it is recorded with {}, but its findings are {}",
                                                         file.path, describe_counts(stated),
                                                         describe_counts(file.counts())));
        }
    }

    void read_totals(const SavedValue& saved) {
        RunResult& run = result_.run;
        run.skipped = saved["skipped"].small_count();
        run.excluded = saved["excluded"].small_count();
        run.is_edited = saved["edited"].flag();
        for (const SavedValue& each : saved["left_out"].items()) {
            run.left_out.insert({each.path("path"), each["cause"].one_of(omission_names)});
        }
        for (const std::string& id : saved["exercised"].keys()) {
            if (const auto rule = rules_.find(id); rule != rules_.end()) {
                run.exercised[rule->first] = saved["exercised"][id].small_count();
            }
        }
        for (const SavedValue& each : saved["exceptions"].items()) {
            run.relaxations.insert({each["change"].text(), each["id"].text()});
        }
        for (const SavedValue& each : saved["stale"].items()) {
            run.stale.insert({each["path"].text(), each["rule"].text(), each["count"].small_count()});
        }
        for (const SavedValue& each : saved["shards"].items()) {
            run.shards.insert({each["number"].count(), each["count"].count()});
        }
        const Counts<Verdict> summary = run.summary();
        for (const Verdict verdict : verdicts) {
            const std::size_t stated = saved["summary"][std::string(verdict_names[verdict])].count();
            if (stated != summary[verdict]) {
                result_.contradictions.push_back(fmt::format(R"(the summary counts {} as "{}", but the list has {})",
                                                             count_of(stated, "file"), verdict_names[verdict],
                                                             summary[verdict]));
            }
        }
    }

    std::map<std::string_view, const Rule*> rules_;
    SavedResult result_;
};

nlohmann::json parse_json(std::string_view bytes) {
    // A Windows shell saves what it redirects as UTF-16.
    const Source source({}, std::string(bytes), Encoding::utf8());
    return nlohmann::json::parse(source.text());
}

/// The place of the first difference, such as "files[3].verdict". It goes no deeper than `expected`, which is ours.
std::optional<std::string> first_difference(const nlohmann::json& expected, const nlohmann::json& found) {
    if (!expected.is_structured() || expected.type() != found.type()) {
        return !found.is_structured() && expected == found ? std::nullopt : std::optional<std::string>("");
    }
    std::size_t index = 0;
    for (auto member = expected.begin(); member != expected.end(); ++member, ++index) {
        const bool is_there = expected.is_array() ? index < found.size() : found.contains(member.key());
        if (const auto place =
                is_there ? first_difference(*member, expected.is_array() ? found[index] : found[member.key()]) : "") {
            return (expected.is_array() ? fmt::format("[{}]", index) : "." + member.key()) + *place;
        }
    }
    return expected.size() == found.size() ? std::nullopt : std::optional<std::string>("");
}

}  // namespace

std::string find_edit(std::string_view bytes, const RunResult& run) {
    nlohmann::json found = parse_json(bytes);
    nlohmann::json expected = parse_json(render_json(run, {}));
    const bool sum_fits = found["checksum"].is_string() && found["checksum"] == expected["checksum"];
    for (const char* key : {"changes", "checksum"}) {
        found.erase(key);
        expected.erase(key);
    }
    if (const auto place = first_difference(expected, found)) {
        return fmt::format("{} is not as cadconform writes it", place->empty() ? "a key" : place->substr(1));
    }
    return sum_fits ? "" : "its checksum does not fit";
}

SavedResult parse_result(std::string_view path, std::string_view bytes, std::span<const Format* const> formats) {
    try {
        const nlohmann::json document = parse_json(bytes);
        return ResultReader(formats).read({&document, ""});
    } catch (const nlohmann::json::exception& error) {
        const std::string_view reason = error.what();
        throw Error(fmt::format("{} is no saved result: {:.200}", path, reason.substr(reason.find("] ") + 2)));
    } catch (const Error& error) {
        throw Error(fmt::format("cannot read the result {}: {}", path, error.what()));
    }
}

}  // namespace cadconform
