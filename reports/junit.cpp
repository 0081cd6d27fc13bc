#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "core/text/text.hpp"
#include "reports/evidence.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"
#include "reports/wording.hpp"

// One suite, and a case for each file. Jenkins reads only a case's first failure, so that one holds all findings.

namespace cadconform {
namespace {

class JunitReport {
public:
    explicit JunitReport(const ReportOptions& options) : options_(options) {}

    std::string render(const RunResult& run) && {
        const auto failures = std::ranges::count_if(run.files, [this](const FileResult& file) { return fails(file); });
        for (const std::string_view element : {"testsuites", "testsuite"}) {
            xml_.open(element)
                .attribute("name", "cadconform")
                .attribute("tests", std::to_string(run.files.size()))
                .attribute("failures", std::to_string(failures))
                .attribute("errors", std::to_string(run.summary()[Verdict::unchecked]));
        }
        xml_.attribute("timestamp", iso_time(options_.time)).open("properties");
        for (const Fact& fact : evidence_of(run, options_)) {
            put_property(fact.label, fact.text);
        }
        for (const std::string& line : exceptions_of(run)) {
            put_property("Exception", line);
        }
        for (const StaleEntry& entry : run.stale) {
            put_property("Stale", describe_stale(entry));
        }
        xml_.close();
        for (const FileResult& file : run.files) {
            put_case(file);
        }
        return std::move(xml_).finish();
    }

private:
    bool fails(const FileResult& file) const { return file.fails_run(options_.fail_on); }

    void put_property(std::string_view name, std::string_view value) {
        xml_.open("property").attribute("name", name).attribute("value", printable(value)).close();
    }

    /// GitLab drops a case whose name differs from another only in punctuation.
    std::string case_name(const std::string& path) {
        std::string letters = to_lower(path);
        std::erase_if(letters, [](char byte) { return !is_letter(byte) && !is_digit(byte); });
        const std::size_t occurrence = ++names_[letters];
        return printable(path) + (occurrence > 1 ? fmt::format(" ({})", occurrence) : "");
    }

    void put_case(const FileResult& file) {
        std::string findings;
        for (const ReportedFinding& finding : file.findings) {
            findings += finding_line(finding) + "\n";
        }
        if (const std::size_t unlisted = unlisted_findings(file); unlisted > 0) {
            findings += not_listed(unlisted) + "\n";
        }
        xml_.open("testcase")
            .attribute("classname", "cadconform." + (file.format.empty() ? "unknown" : printable(file.format)))
            .attribute("name", case_name(file.path));
        if (file.verdict() == Verdict::unchecked) {
            xml_.open("error")
                .attribute("type", "unchecked")
                .attribute("message", printable(file.unchecked_reason))
                .close();
        } else if (fails(file)) {
            xml_.open("failure")
                .attribute("type", status_label(file))
                .attribute("message", describe_counts(file.counts()));
            xml_.text(std::exchange(findings, {})).close();
        }
        xml_.leaf("system-out", fmt::format("{}{}{}{}", findings, status_label(file),
                                            file.sha256.empty() ? "" : "; SHA-256 ", printable(file.sha256)));
        xml_.close();
    }

    const ReportOptions& options_;
    XmlWriter xml_;
    std::map<std::string, std::size_t> names_;
};

}  // namespace

std::string render_junit(const RunResult& run, const ReportOptions& options) {
    return JunitReport(options).render(run);
}

}  // namespace cadconform
