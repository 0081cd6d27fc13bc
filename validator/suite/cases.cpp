#include "validator/suite/cases.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/platform/folders.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/process.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/inputs/paths.hpp"

namespace cadconform::embedded {
std::string_view corpus();
}

namespace cadconform::suite {
namespace {

/// The files whose paths start with `prefix`.
std::vector<std::string_view> paths_below(std::string_view prefix) {
    std::vector<std::string_view> paths;
    for (auto file = files().lower_bound(prefix); file != files().end() && file->first.starts_with(prefix); ++file) {
        paths.push_back(file->first);
    }
    return paths;
}

std::string manifest_of(const std::vector<Case>& cases) {
    const auto cell = [](std::string_view text) { return text.empty() ? "-" : text; };
    std::string manifest = "case\tformat\texpected\tclause\trule\tseverity\tline\tprofile\tshows\n";
    for (const Case& each : cases) {
        manifest += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", each.path, each.format->name,
                                expectation_names[each.expectation()], each.clause(),
                                each.rule != nullptr ? each.rule->id : "-",
                                each.severity ? severity_names[*each.severity] : "-", cell(each.line),
                                cell(each.profile), each.description);
    }
    return manifest;
}

/// All is written before anything is moved into place, so a full disk changes nothing and no file is ever half there.
void write_files(const std::string& folder, const std::map<std::string_view, std::string_view>& contents) {
    if (folder.empty()) {
        throw Error("cannot write to a folder without a name");
    }
    make_folders(folder);
    const ScratchFolder stage(folder);
    for (const auto& [path, bytes] : contents) {
        stage.write(path, bytes);
    }
    for (const auto& [path, bytes] : contents) {
        make_folders(folder_of(path_from(folder, path)));
    }
    for (const auto& [path, bytes] : contents) {
        const std::string place = path_from(folder, path);
        move_file(stage.path(path), real_path(place).value_or(place));
    }
}

}  // namespace

const std::map<std::string_view, std::string_view>& files() {
    static const auto all = [] {
        std::map<std::string_view, std::string_view> unpacked;
        std::string_view index = embedded::corpus();
        std::string_view bytes = index.substr(index.find("\n\n") + 2);
        for (std::string_view line = take_line(index); !line.empty(); line = take_line(index)) {
            const std::size_t blank = line.find(' ');
            const auto size = static_cast<std::size_t>(parse_integer(line.substr(0, blank)).value());
            unpacked[line.substr(blank + 1)] = bytes.substr(0, size);
            bytes.remove_prefix(size);
        }
        return unpacked;
    }();
    return all;
}

std::vector<std::vector<std::string_view>> table(const Format& format, std::string_view name) {
    std::string_view rest = files().at(fmt::format("{}/{}", format.name, name));
    take_line(rest);
    std::vector<std::vector<std::string_view>> rows;
    while (!rest.empty()) {
        std::vector<std::string_view>& row = rows.emplace_back();
        for (std::string_view line = take_line(rest); !line.empty();) {
            const std::string_view cell = line.substr(0, line.find('\t'));
            row.push_back(cell == "-" ? std::string_view() : cell);
            line.remove_prefix(std::min(cell.size() + 1, line.size()));
        }
    }
    return rows;
}

std::string Case::clause() const {
    return rule != nullptr ? to_string(rule->under(profile).clause)
                           : fmt::format("{}, legal constructs", format->title);
}

Expectation Case::expectation() const {
    // A receiver is not told the profile, so a case that needs one binds it neither way.
    if (!profile.empty() || severity == Severity::deviation || severity == Severity::warning) {
        return Expectation::either;
    }
    return severity == Severity::error ? Expectation::refuse : Expectation::accept;
}

std::vector<Case> cases_of(std::span<const Format* const> formats) {
    std::vector<Case> cases;
    for (const Format* format : formats) {
        const std::vector<const Rule*> rules = format->rules();
        for (const auto& row : table(*format, "cases.tsv")) {
            std::string path = fmt::format("{}/{}", format->name, row.at(0));
            const auto rule =
                std::ranges::find(rules, path.substr(0, path.find('/', format->name.size() + 1)), &Rule::id);
            cases.push_back({.path = std::move(path),
                             .format = format,
                             .rule = rule != rules.end() ? *rule : nullptr,
                             .severity = severity_names.find(row.at(2)),
                             .line = row.at(1),
                             .profile = row.at(3),
                             .description = row.at(4)});
        }
    }
    return cases;
}

std::vector<std::string_view> files_for(const Case& each) {
    const std::string_view path = each.path;
    const std::string_view folder = path.substr(0, path.rfind('/') + 1);
    std::vector<std::string_view> paths = paths_below(folder);
    std::erase_if(paths, [&](std::string_view other) {
        const std::string_view name = other.substr(folder.size());
        const bool shares_stem = other.starts_with(path.substr(0, path.rfind('.') + 1));
        return (name.starts_with("fail-") || name.starts_with("pass-")) && !shares_stem;
    });
    return paths;
}

std::size_t export_to(const std::string& folder, std::span<const Format* const> formats) {
    const std::vector<Case> cases = cases_of(formats);
    const std::string manifest = manifest_of(cases);
    std::map<std::string_view, std::string_view> contents{{"manifest.tsv", manifest}};
    for (const Format* format : formats) {
        for (const std::string_view path : paths_below(fmt::format("{}/", format->name))) {
            contents[path] = files().at(path);
        }
    }
    write_files(folder, contents);
    return cases.size();
}

}  // namespace cadconform::suite
