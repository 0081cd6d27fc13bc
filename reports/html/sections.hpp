#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reports/emphasis.hpp"
#include "reports/html/page.hpp"
#include "reports/summary.hpp"

// The parts of the page. Each function gives markup, which is empty if it has nothing to say.

namespace cadconform::html {

struct Page {
    const RunResult& run;
    const ReportOptions& options;
    Medium medium;
    std::vector<const FileResult*> files;  ///< The worst first.
    std::vector<RuleTotal> rules;
    std::set<const FileResult*> detailed;  ///< Those that have a section to link to.

    std::string id_of(const FileResult& file) const;

    /// `content`, as a link to the file's section if it has one.
    std::string link_to(const FileResult& file, std::string_view content) const;

    /// The same, with the file's name as the content.
    std::string link_to(const FileResult& file) const;

    /// `content`, as a link to the rule's entry if it has findings.
    std::string link_to(const Rule& rule, std::string_view content) const;
};

/// The class names that give concerns and statuses their colours are their own names.
std::string badge(std::string_view kind, std::string_view text);
std::string status_badge(const FileResult& file);
std::string severity_badge(const Rule& rule, Severity severity);

/// A bar with a share for each status.
std::string share_bar(const Counts<Status>& counts);

/// The part of a path after its last slash.
std::string_view file_name(std::string_view path);

std::string section(std::string_view id, std::string_view heading, std::string_view lead, std::string_view content);

/// Fills in `page.detailed`, so it comes before the others.
std::string files_section(Page& page);
std::string gallery_section(const Page& page);

std::string cover_section(const Page& page);
std::string changes_section(const Page& page);
std::string rules_section(const Page& page);
std::string exporters_section(const Page& page);

std::string machine_section(const Page& page);
std::string clauses_section(const Page& page);
std::string evidence_section(const Page& page);

}  // namespace cadconform::html
