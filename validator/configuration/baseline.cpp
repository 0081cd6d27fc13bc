#include "validator/configuration/baseline.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "core/error.hpp"
#include "core/input.hpp"
#include "core/platform/paths.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "reports/percent.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform {
namespace {

constexpr std::string_view baseline_heading = "# cadconform baseline, format ";
constexpr std::string_view baseline_format = "1";

std::string_view take_column(std::string_view& line) {
    const std::string_view column = line.substr(0, line.find_first_of(" \t"));
    line = trim(line.substr(column.size()));
    return column;
}

void require_baseline_heading(const std::string& path, std::string_view line) {
    if (!line.starts_with(baseline_heading)) {
        throw Error(fmt::format("{}:1: this is no baseline; one starts with \"{}{}\"", path, baseline_heading,
                                baseline_format));
    }
    if (const std::string_view format = trim(line.substr(baseline_heading.size())); format != baseline_format) {
        throw Error(fmt::format("{}:1: the baseline has format {}, and this release reads format {}", path,
                                quote(format), baseline_format));
    }
}

}  // namespace

Baseline::Baseline(const std::string& path, std::string_view bytes) : folder_(folder_of(path)), base_(folder_) {
    const Source source(path, std::string(bytes));
    std::string_view rest = source.text();
    if (!rest.empty()) {
        require_baseline_heading(path, take_line(rest));
    }
    for (std::size_t number = 2; !rest.empty(); ++number) {
        std::string_view line = trim(take_line(rest));
        if (line.empty() || line.starts_with('#')) {
            continue;
        }
        const std::string file = percent_decode(take_column(line));
        const std::string_view rule = take_column(line);
        const auto severity = severity_names.find(take_column(line));
        const std::string_view print = take_column(line);
        const auto count = parse_integer(line);
        if (!severity || !count || *count < 1 || print.size() != 16) {
            throw Error(
                fmt::format("{}:{}: expected a path, a rule, a severity, a fingerprint and a count", path, number));
        }
        // Merging two branches can double a line, which must not double what it accepts.
        std::size_t& known = files_[file][{std::string(rule), std::string(print), *severity}];
        known = std::max(known, saturated_size(*count));
    }
}

Baseline Baseline::load(const std::string& path) {
    if (!disk().resolve(path)) {
        throw Error(fmt::format("{}: there is no such baseline; `check --write-baseline` makes one", path));
    }
    return {path, read_named_file(path)};
}

bool Baseline::take(Entries& entries, std::string_view rule, std::string fingerprint, Severity severity) {
    const Key key{std::string(rule), std::move(fingerprint), severity};
    const auto entry = entries.lower_bound(key);
    if (entry == entries.end() || entry->first.rule != key.rule || entry->first.fingerprint != key.fingerprint) {
        return false;
    }
    if (--entry->second == 0) {
        entries.erase(entry);
    }
    return true;
}

std::vector<StaleEntry> Baseline::as_stale(const std::string& path, const Entries& entries) {
    std::vector<StaleEntry> stale;
    for (const auto& [key, count] : entries) {
        if (stale.empty() || stale.back().rule != key.rule) {
            stale.push_back({path, key.rule});
        }
        stale.back().count += count;
    }
    return stale;
}

std::vector<std::string> Baseline::vanished_files(const RunResult& run) const {
    std::set<std::string> seen;
    std::set<std::string> whole_archives;
    for (const FileResult& file : run.files) {
        seen.insert(base_.name_of(file.path));
        if (!file.archive.empty() && run.shards.empty() && run.excluded == 0) {
            whole_archives.insert(base_.name_of(file.archive) + "/");
        }
    }
    const auto is_gone = [&](const std::string& name) {
        if (const Existence existence = existence_of(path_from(folder_, name)); existence != Existence::unknown) {
            return existence == Existence::absent;
        }
        // The way to a file in an archive leads through another file.
        const auto after = whole_archives.upper_bound(name);
        return after != whole_archives.begin() && name.starts_with(*std::prev(after));
    };
    std::vector<std::string> vanished;
    for (const auto& [name, entries] : files_) {
        if (!seen.contains(name) && is_gone(name)) {
            vanished.push_back(name);
        }
    }
    return vanished;
}

std::vector<StaleEntry> Baseline::orphans(const RunResult& run) const {
    std::vector<StaleEntry> all;
    for (const std::string& name : vanished_files(run)) {
        const std::vector<StaleEntry> own = as_stale(normal_path(path_from(folder_, name)), files_.at(name));
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}

void Baseline::update(const RunResult& run) {
    for (const std::string& name : vanished_files(run)) {
        files_.erase(name);
    }
    for (const FileResult& file : run.files) {
        if (file.verdict() == Verdict::unchecked) {
            continue;
        }
        const std::string name = base_.name_of(file.path);
        Entries& entries = files_[name];
        std::erase_if(entries, [&](const auto& entry) { return !file.hides_findings_of(entry.first.rule); });
        for (const ReportedFinding& finding : file.findings) {
            ++entries[{std::string(finding.rule->id), fingerprint(finding), finding.severity}];
        }
    }
    std::erase_if(files_, [](const auto& file) { return file.second.empty(); });
}

std::size_t Baseline::size() const {
    std::size_t total = 0;
    for (const auto& [name, entries] : files_) {
        for (const auto& [key, count] : entries) {
            total += count;
        }
    }
    return total;
}

std::string Baseline::to_text() const {
    std::string text =
        fmt::format("{}{}\n# path, rule, severity, fingerprint, count\n", baseline_heading, baseline_format);
    for (const auto& [name, entries] : files_) {
        for (const auto& [key, count] : entries) {
            text += fmt::format("{} {} {} {} {}\n", percent_encode(name), key.rule, severity_names[key.severity],
                                key.fingerprint, count);
        }
    }
    return text;
}

}  // namespace cadconform
