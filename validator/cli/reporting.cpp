#include "validator/cli/reporting.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <set>

#include "core/error.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "reports/changes.hpp"
#include "reports/html/logo.hpp"
#include "reports/pdf.hpp"
#include "validator/cli/output.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/inputs/paths.hpp"
#include "validator/inputs/sha256.hpp"
#include "validator/registry.hpp"

namespace cadconform::cli {
namespace {

const Renderer& renderer_named(std::string_view name) {
    std::vector<std::string_view> known;
    for (const Renderer& renderer : all_renderers()) {
        if (renderer.name == name) {
            return renderer;
        }
        known.push_back(renderer.name);
    }
    throw Error(fmt::format("there is no report format {}; there are {}", quote(name), fmt::join(known, ", ")));
}

/// The output's extension chooses nothing, which would surprise whoever then opens a report.html.
const Renderer& default_renderer(const std::string& output) {
    for (const Renderer& renderer : all_renderers()) {
        if (renderer.name != "text" && extension_of(output) == fmt::format(".{}", renderer.name)) {
            write_stream(Stream::error, fmt::format("{} gets the text report; did you mean --format {}?\n",
                                                    printable_path(output), renderer.name));
        }
    }
    return renderer_named("text");
}

Reports::Target further_target(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos || equals + 1 == assignment.size()) {
        throw Error(fmt::format("--also takes FORMAT=FILE, not {}", quote(assignment)));
    }
    return {&renderer_named(assignment.substr(0, equals)), recorded_path(assignment.substr(equals + 1))};
}

void require_own_outputs(const std::vector<Reports::Target>& targets) {
    std::set<std::string> taken;
    for (const auto& [renderer, output] : targets) {
        if (!taken.insert(is_stdout(output) ? "-" : comparable_path(BaseFolder().name_of(output))).second) {
            throw Error(fmt::format("two reports would go to {}", is_stdout(output) ? "stdout" : output));
        }
        if (renderer->starts_browser && is_stdout(output) && is_terminal(Stream::output)) {
            throw Error("a PDF is not for the terminal; name a file with -o");
        }
    }
}

/// Now, or the time that a reproducible build asks for.
std::int64_t report_time() {
    constexpr std::int64_t year_10000 = 253'402'300'800;
    const auto fixed = environment_variable("SOURCE_DATE_EPOCH");
    if (!fixed) {
        return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
    }
    const auto seconds = parse_integer(*fixed);
    if (!seconds || *seconds < 0 || *seconds >= year_10000) {
        throw Error(fmt::format("SOURCE_DATE_EPOCH is {}; it takes seconds since 1970", quote(*fixed)));
    }
    return *seconds;
}

const std::string& flag_or(const std::string& flag, const std::string& configured) {
    return flag.empty() ? configured : flag;
}

}  // namespace

Needs Reports::needs() const {
    Needs all;
    for (const Target& target : targets_) {
        all.hashes = all.hashes || target.renderer->needs.hashes;
        all.drawings = all.drawings || target.renderer->needs.drawings;
    }
    return all;
}

void Reports::write(const RunResult& run, std::vector<std::string> inputs, const Changes* changes,
                    std::vector<HashedFile> saved) const {
    if (!std::ranges::all_of(targets_, is_stdout, &Target::output)) {
        for (const FileResult& file : run.files) {
            inputs.push_back(file.archive.empty() ? file.path : file.archive);
            for (const HashedFile& companion : file.companions) {
                inputs.push_back(companion.path);
            }
        }
    }
    for (const Target& target : targets_) {
        refuse_to_overwrite(target.output, inputs);
    }
    ReportOptions options = options_;
    options.changes = changes;
    options.results = std::move(saved);
    if (options.results.empty() && needs().drawings) {
        options.results.push_back({.sha256 = sha256(render_json(run, options))});
    }
    for (const auto& [renderer, output] : targets_) {
        options.colour = colour_for(output);
        deliver(output, renderer->render(run, options));
    }
    const auto shows_changes = [](const Target& target) { return target.renderer->shows_changes; };
    if (changes != nullptr && std::ranges::none_of(targets_, shows_changes)) {
        write_stream(Stream::error, changes_as_text(*changes));
    }
}

std::vector<Argument> ReportingOptions::after(std::vector<Argument> own) {
    std::vector<std::string> names;
    for (const Renderer& renderer : all_renderers()) {
        names.emplace_back(renderer.name);
    }
    own.push_back({"--format", "F", "The kind of report, text unless given", &format_, {}, names});
    own.push_back({"-o,--output", "FILE", "Write the report to this file", &output_});
    own.push_back({"--also", "FORMAT=FILE", "Write a further report", &further_});
    own.push_back({"--list-all", "", "List every finding by itself, the harmless ones too", &lists_all_});
    own.push_back({"--title", "TEXT", "The report's title", &cover_.title});
    own.push_back({"--vendor", "NAME", "Whose files they are", &cover_.vendor});
    own.push_back({"--customer", "NAME", "Whom the report is for", &cover_.customer});
    own.push_back({"--logo", "FILE", "A PNG, JPEG, GIF, WebP or SVG image for the first page", &logo_path_});
    own.push_back({"--browser", "PROGRAM", "The Chromium, Chrome or Edge that prints a PDF", &browser_});
    return own;
}

Reports ReportingOptions::prepare(const Configuration& configuration) const {
    std::vector<Reports::Target> targets{
        {format_.empty() ? &default_renderer(output_) : &renderer_named(format_), output_}};
    for (const std::string& assignment : further_) {
        targets.push_back(further_target(assignment));
    }
    require_own_outputs(targets);
    const auto any_target = [&](const auto& test) {
        return std::ranges::any_of(targets, test, &Reports::Target::renderer);
    };

    ReportOptions options{
        .formats = formats(),
        .cover = {flag_or(cover_.title, configuration.cover.title), flag_or(cover_.vendor, configuration.cover.vendor),
                  flag_or(cover_.customer, configuration.cover.customer)},
        .fail_on = configuration.settings.fail_on,
        .detail = lists_all_ ? Detail::everything : Detail::harm_first,
        .working_folder = working_folder()};
    if (any_target([](const Renderer* each) { return each->needs.hashes; })) {
        options.time = report_time();
    }
    const std::string& logo = flag_or(logo_path_, configuration.logo_path);
    const std::array inputs{configuration.path, configuration.machine_path, logo};
    for (const Reports::Target& target : targets) {
        refuse_to_overwrite(target.output, inputs);
    }
    if (!logo.empty() && any_target([](const Renderer* each) { return each->needs.drawings; })) {
        options.cover.logo = logo_address(logo, read_named_file(logo));
    }
    if (any_target([](const Renderer* each) { return each->starts_browser; })) {
        options.browser = find_browser(browser_);
    }
    return {std::move(targets), std::move(options)};
}

}  // namespace cadconform::cli
