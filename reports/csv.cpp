#include <fmt/format.h>

#include "reports/evidence.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"

// RFC 4180. Each file has a row for each finding, and at least one.

namespace cadconform {
namespace {

/// A spreadsheet runs a cell that starts with one of four signs, unless an apostrophe comes first. Where the comma is
/// the decimal sign it splits rows at semicolons, so a cell may start there too.
std::string csv_cell(std::string_view text) {
    std::string cell;
    bool may_start_cell = true;
    for (const char byte : printable(text)) {
        if (may_start_cell && std::string_view("=+-@").find(byte) != std::string_view::npos) {
            cell += '\'';
        }
        cell.append(byte == '"' ? 2 : 1, byte);
        may_start_cell = byte == ';' || (may_start_cell && (byte == ' ' || byte == '"'));
    }
    return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

std::string csv_cells(std::initializer_list<std::string_view> texts) {
    std::vector<std::string> cells;
    for (const std::string_view text : texts) {
        cells.push_back(csv_cell(text));
    }
    return fmt::to_string(fmt::join(cells, ","));
}

}  // namespace

std::string render_csv(const RunResult& run, const ReportOptions& options) {
    std::string text = "path,verdict,line,column,severity,rule,count,message,clause,"
                       "format,profile,exporter,sha256,tool_version,rule_set,date,settings,suspect,description\r\n";
    const std::string date = iso_time(options.time);
    const RunSettings unrecorded;
    for (const FileResult& file : run.files) {
        const RunSettings& settings = run.settings.empty() ? unrecorded : run.settings.at(file.settings_index);
        const std::string evidence =
            csv_cells({file.format, file.profile, file.exporter, file.sha256, settings.tool_version, settings.rule_set,
                       date, describe_settings(settings), file.is_suspect() ? "yes" : "no", file.description});
        const std::size_t start = text.size();
        const auto put = [&](std::string_view path, std::initializer_list<std::string_view> finding) {
            text += fmt::format("{},{},{}\r\n", csv_cells({printable_path(path), verdict_label(file)}),
                                csv_cells(finding), evidence);
        };
        for (const ReportedFinding& finding : file.findings) {
            const Position& place = finding.location.start;
            put(finding.location.path,
                {std::to_string(place.line), std::to_string(place.column), severity_names[finding.severity],
                 finding.rule->id, "1", finding.message, to_string(finding.clause)});
        }
        for (const RuleCount& each : file.rule_counts) {
            if (each.listed < each.count) {
                put(file.path,
                    {"", "", severity_names[each.severity], each.rule->id, std::to_string(each.count - each.listed),
                     "further findings, not listed", to_string(each.rule->under(file.profile).clause)});
            }
        }
        if (text.size() == start) {
            put(file.path, {"", "", "", "", "0", file.unchecked_reason, ""});
        }
    }
    return text;
}

}  // namespace cadconform
