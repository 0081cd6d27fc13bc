#include "formats/pxml/include_path.hpp"

#include <algorithm>

#include "core/platform/paths.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/syntax_rules.hpp"

namespace cadconform::pxml {
namespace {

/// With its final slash; empty for a bare name.
std::string folder_of(const std::string& path) {
    return path.substr(0, path.rfind('/') + 1);
}

std::string as_folder(std::string path) {
    return path.ends_with('/') ? path : path.append("/");
}

/// With its dots worked out by the letter, as Windows does. It gets a leading slash, even the path of an archive.
std::string without_dots(std::string_view path) {
    std::string result;
    while (!path.empty()) {
        const std::string_view step = path.substr(0, path.find('/'));
        path.remove_prefix(std::min(step.size() + 1, path.size()));
        if (step == "..") {
            result.resize(result.empty() ? 0 : result.rfind('/'));
        } else if (!step.empty() && step != ".") {
            result.append("/").append(step);
        }
    }
    return result;
}

}  // namespace

IncludeFence::IncludeFence(const Input& input) : input_(&input) {
    std::vector<std::string> folders = input.settings().include_roots;
    folders.push_back(folder_of(input.source().path()));
    for (const std::string& folder : folders) {
        if (const auto resolved = input.store().resolve(folder)) {
            roots_.push_back(as_folder(*resolved));
        }
    }
}

bool IncludeFence::holds(std::string_view path) const {
    return std::ranges::any_of(roots_, [&](const std::string& root) { return path.starts_with(root); });
}

bool IncludeFence::would_hold(std::string_view path) const {
    const std::string plain = comparable_path(without_dots(path));
    return std::ranges::any_of(
        roots_, [&](const std::string& root) { return plain.starts_with(comparable_path(without_dots(root)) + "/"); });
}

std::optional<IncludedPath> IncludeFence::admit(std::string_view written, Span place, Findings& findings) const {
    findings.exercise(syntax::include_on_network, syntax::include_outside, syntax::include_missing);
    std::string path(written);
    std::ranges::replace(path, '\\', '/');
    if (path.starts_with("//") || path.find("://") != std::string::npos) {
        findings.add(syntax::include_on_network, place, "Include {} is on the network, and is not fetched",
                     quote(written));
        return std::nullopt;
    }
    const bool has_drive = path.size() > 1 && is_letter(path[0]) && path[1] == ':';
    const bool is_absolute = root_of(path).ends_with('/');
    const bool is_foreign = has_drive && !is_absolute;  // Only Windows has drives.
    const std::string folder = is_absolute ? "" : folder_of(input_->source_at(place.begin).path());
    const FileStore& store = input_->store();
    const auto resolved = is_foreign ? std::nullopt : store.resolve(folder + path);
    if (resolved && holds(*resolved)) {
        return IncludedPath{folder + path, *resolved};
    }
    const auto base = is_absolute ? std::optional<std::string>("") : store.resolve(folder);
    if (is_foreign || resolved || (base && !would_hold(*base + "/" + path))) {
        findings.add(syntax::include_outside, place,
                     "Include {} lies outside the delegate's folder and every --include-root, and is not read",
                     quote(written));
    } else {
        findings.add(syntax::include_missing, place, "Include {} names a file that does not exist", quote(written));
    }
    return std::nullopt;
}

}  // namespace cadconform::pxml
