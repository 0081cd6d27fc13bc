#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"
#include "reports/terminal.hpp"

namespace cadconform {

struct Changes;
struct Format;

/// What the first page says besides the result. Each may be empty.
struct Cover {
    std::string title;
    std::string vendor;
    std::string customer;
    std::string logo;  ///< A data: address.
};

enum class Detail : std::uint8_t {
    harm_first,  ///< Like findings are one entry, and a harmless one is told once for the run.
    everything,
};

struct ReportOptions {
    Colour colour = Colour::off;
    std::span<const Format* const> formats;  ///< For their titles and clauses.
    Cover cover;
    std::int64_t time = 0;  ///< In seconds since 1970.
    std::set<FailOn> fail_on;
    Detail detail = Detail::harm_first;
    std::string working_folder;
    std::string browser;               ///< The program that prints a PDF; empty looks for one.
    const Changes* changes = nullptr;  ///< Since an earlier run.
    std::vector<HashedFile> results;   ///< The JSON that the report shows. It has no path if it is of this very run.
};

/// What a run must gather for a report, beyond its findings.
struct Needs {
    bool hashes = false;
    bool drawings = false;
};

/// One value of `--format`.
struct Renderer {
    std::string_view name;
    Needs needs;
    std::function<std::string(const RunResult&, const ReportOptions&)> render;
    bool shows_changes = false;
    bool starts_browser = false;  ///< Such a renderer is slow, may throw Error, and gives bytes that are no text.
};

std::span<const Renderer> renderers();

std::string render_text(const RunResult& run, const ReportOptions& options);
std::string render_json(const RunResult& run, const ReportOptions& options);
std::string render_html(const RunResult& run, const ReportOptions& options);
std::string render_pdf(const RunResult& run, const ReportOptions& options);
std::string render_markdown(const RunResult& run, const ReportOptions& options);
std::string render_csv(const RunResult& run, const ReportOptions& options);
std::string render_sarif(const RunResult& run, const ReportOptions& options);
std::string render_junit(const RunResult& run, const ReportOptions& options);
std::string render_github(const RunResult& run, const ReportOptions& options);
std::string render_gitlab(const RunResult& run, const ReportOptions& options);

}  // namespace cadconform
