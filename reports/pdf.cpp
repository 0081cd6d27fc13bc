#include "reports/pdf.hpp"

#include <chrono>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/input.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/process.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "reports/evidence.hpp"
#include "reports/html/page.hpp"
#include "reports/percent.hpp"

namespace cadconform {
namespace {

constexpr std::chrono::minutes printing_limit{5};

/// Puts the report's date in place of the browser's. The length stays, so the offsets in the file still hold.
void set_pdf_dates(std::string& pdf, std::int64_t time) {
    std::string digits = iso_time(time);
    std::erase_if(digits, [](char byte) { return !is_digit(byte); });
    for (const std::string_view key : {"\n/CreationDate (D:", "\n/ModDate (D:"}) {
        if (const std::size_t at = pdf.find(key); at != std::string::npos) {
            pdf.replace(at + key.size(), digits.size(), digits);
        }
    }
}

}  // namespace

std::string find_browser(const std::string& named) {
    if (const auto chosen = named.empty() ? environment_variable("CADCONFORM_BROWSER") : named) {
        if (const auto path = find_program(*chosen)) {
            return *path;
        }
        throw Error(fmt::format("cannot print a PDF: the browser {} was not found", *chosen));
    }
    for (const std::string_view name : {"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
                                        "chrome", "microsoft-edge", "microsoft-edge-stable", "msedge"}) {
        if (const auto path = find_program(name)) {
            return *path;
        }
    }
    throw Error("cannot print a PDF: found no Chromium, Chrome or Edge on PATH; name one with --browser or "
                "CADCONFORM_BROWSER, or print --format html from any browser");
}

std::string render_pdf(const RunResult& run, const ReportOptions& options) {
    const ScratchFolder folder;
    const std::string page = folder.write("report.html", html_page(run, options, Medium::paper));
    const std::string printed = folder.path("report.pdf");
    std::vector<std::string> words{find_browser(options.browser),
                                   "--headless",
                                   "--disable-gpu",
                                   "--no-first-run",
                                   "--disable-quic",
                                   "--disable-sync",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--host-resolver-rules=MAP * ~NOTFOUND",
                                   "--no-pdf-header-footer",
                                   "--generate-pdf-document-outline",
                                   "--user-data-dir=" + native_path(folder.path("profile")),
                                   "--print-to-pdf=" + native_path(printed)};
    if (is_superuser()) {
        words.emplace_back("--no-sandbox");  // Chromium does not start as root without it.
    }
    words.push_back(address_of_file(page));

    const ProcessResult result = run_process(words, folder.path(), printing_limit);
    if (result.ending == Ending::timed_out) {
        throw Error(
            fmt::format("cannot print a PDF: {} did not finish in {} minutes", words[0], printing_limit.count()));
    }
    std::string pdf = disk().resolve(printed) ? disk().read(printed, Limits().file_size) : "";
    if (!pdf.starts_with("%PDF-") || pdf.rfind("%%EOF") == std::string::npos) {
        std::string_view output = result.output;
        const std::string_view complaint = take_line(output);
        throw Error(fmt::format("cannot print a PDF: {} ended with status {} and wrote none{}{:.300}", words[0],
                                result.code, complaint.empty() ? "" : ": ", complaint));
    }
    set_pdf_dates(pdf, options.time);
    return pdf;
}

}  // namespace cadconform
