#include <algorithm>
#include <map>

#include "reports/evidence.hpp"
#include "reports/json_tree.hpp"
#include "reports/percent.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"
#include "reports/wording.hpp"

// SARIF 2.1.0, with what GitHub asks for beyond the schema.

namespace cadconform {
namespace {

constexpr std::size_t most_sarif_results = 25'000;

/// Braces are doubled, since single ones mark an argument, and square brackets could form a link.
Json sarif_message(std::string_view text) {
    std::string escaped;
    for (const char byte : printable(text)) {
        escaped.append(byte == '(' && escaped.ends_with(']') ? " " : "")
            .append(byte == '{' || byte == '}' ? 2 : 1, byte);
    }
    return {{"text", escaped}};
}

class SarifReport {
public:
    SarifReport(const RunResult& run, const ReportOptions& options) : run_(run), options_(options) {}

    std::string render() && {
        std::vector<const ReportedFinding*> findings = findings_gravest_first(run_);
        std::size_t left_out = findings.size() - std::min(findings.size(), most_sarif_results);
        findings.resize(findings.size() - left_out);
        JsonLines results;
        for (const ReportedFinding* finding : findings) {
            results.add(result(*finding));
        }
        JsonLines artifacts;
        std::set<std::pair<std::string_view, std::string_view>> seen;
        for (const FileResult& file : run_.files) {
            left_out += unlisted_findings(file);
            if (seen.emplace(file.path, file.sha256).second) {
                artifacts.add(artifact(file));
            }
        }
        const Json tool{{"driver", {{"name", "cadconform"}, {"version", tool_version()}, {"rules", rules_}}}};
        return fmt::format(R"({{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{{)"
                           "\n\"tool\":{},\n\"columnKind\":\"unicodeCodePoints\",\n\"invocations\":[{}],\n"
                           "\"artifacts\":{},\n\"results\":{}}}]}}\n",
                           dump(tool), dump(invocation(left_out)), artifacts.finish(), results.finish());
    }

private:
    std::string_view level_of(const Rule& rule, Severity severity) const {
        constexpr auto levels = names<Severity>("note", "warning", "warning", "error");
        return fails_run(rule, severity, options_.fail_on) ? "error" : levels[severity];
    }

    Json address(const std::string& path) const {
        return {{"uri", address_of_file(repository_path(path, options_.working_folder))}};
    }

    Json place(const Location& location) const {
        return {{"physicalLocation",
                 {{"artifactLocation", address(location.path)},
                  {"region",
                   {{"startLine", location.start.line},
                    {"startColumn", location.start.column},
                    {"endLine", location.end.line},
                    {"endColumn", location.end.column}}}}}};
    }

    std::size_t index_of(const Rule& rule) {
        const auto [entry, is_new] = rule_indices_.try_emplace(&rule, rules_.size());
        if (is_new) {
            const std::string clause = to_string(rule.clause);
            rules_.push_back({{"id", rule.id},
                              {"shortDescription", sarif_message(rule.summary)},
                              {"fullDescription", sarif_message(fmt::format("{:.1000}", rule.why))},
                              {"help", sarif_message(fmt::format("{} See {}.", rule.remedy, clause))},
                              {"defaultConfiguration", {{"level", level_of(rule, rule.severity)}}},
                              {"properties", {{"clause", clause}}}});
        }
        return entry->second;
    }

    Json result(const ReportedFinding& finding) {
        Json object{
            {"ruleId", finding.rule->id},
            {"ruleIndex", index_of(*finding.rule)},
            {"level", level_of(*finding.rule, finding.severity)},
            {"message", sarif_message(finding.message)},
            {"locations", Json::array({place(finding.location)})},
            {"partialFingerprints", {{"cadconform/v1", fingerprint(finding)}}},
            {"properties", {{"severity", severity_names[finding.severity]}, {"clause", to_string(finding.clause)}}}};
        if (endangers_part(*finding.rule, finding.severity)) {
            object["properties"]["endangersPart"] = true;
        }
        for (std::size_t index = 0; index < finding.related.size(); ++index) {
            Json& related = object["relatedLocations"].emplace_back(place(finding.related[index].location));
            related["id"] = index + 1;
            related["message"] = sarif_message(finding.related[index].text);
        }
        return object;
    }

    Json artifact(const FileResult& file) const {
        Json object{{"location", address(file.path)}, {"properties", {{"verdict", verdict_label(file)}}}};
        if (file.is_suspect()) {
            object["properties"]["suspect"] = true;
        }
        if (!file.sha256.empty()) {
            object["hashes"]["sha-256"] = file.sha256;
        }
        return object;
    }

    Json invocation(std::size_t left_out) const {
        Json notices = Json::array();
        const auto notify = [&](std::string_view level, const std::string& text) {
            notices.push_back({{"level", level}, {"message", sarif_message(text)}});
        };
        for (const FileResult& file : run_.files) {
            if (file.verdict() == Verdict::unchecked) {
                notify("error", fmt::format("{} is unchecked: {}", file.path, file.unchecked_reason));
            }
        }
        for (const std::string& line : exceptions_of(run_)) {
            notify("warning", line);
        }
        for (const StaleEntry& entry : run_.stale) {
            notify("note", describe_stale(entry));
        }
        if (left_out > 0) {
            notify("warning", not_listed(left_out));
        }
        Json evidence = Json::array();
        for (const Fact& fact : evidence_of(run_, options_)) {
            evidence.push_back(fmt::format("{}: {}", fact.label, fact.text));
        }
        // GitHub rejects a run that is not successful, with all its alerts. The notifications name what is unchecked.
        return {{"executionSuccessful", true},
                {"endTimeUtc", iso_time(options_.time)},
                {"toolExecutionNotifications", notices},
                {"properties", {{"verdict", verdict_sentence(run_)}, {"evidence", evidence}}}};
    }

    const RunResult& run_;
    const ReportOptions& options_;
    Json rules_ = Json::array();
    std::map<const Rule*, std::size_t> rule_indices_;
};

}  // namespace

std::string render_sarif(const RunResult& run, const ReportOptions& options) {
    return SarifReport(run, options).render();
}

}  // namespace cadconform
