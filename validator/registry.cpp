#include "validator/registry.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "rules/bvbs/format.hpp"
#include "rules/cldata/format.hpp"
#include "rules/dstv/format.hpp"
#include "rules/eancom/format.hpp"
#include "rules/edigraph/format.hpp"
#include "rules/iges/format.hpp"
#include "rules/pxml/format.hpp"
#include "rules/unicam/format.hpp"
#include "rules/xnc/format.hpp"

namespace cadconform {
namespace {

/// The index of `name` among `known`.
std::size_t require_known(std::string_view kind, std::string_view name, const std::vector<std::string_view>& known) {
    const auto found = std::ranges::find(known, name);
    if (found == known.end()) {
        constexpr std::size_t most_listed = 16;
        std::string advice = did_you_mean(name, known);
        if (advice.empty() && known.size() <= most_listed) {
            advice = fmt::format("; there are {}", fmt::join(std::set(known.begin(), known.end()), ", "));
        }
        throw Error(fmt::format("there is no {} {}{}", kind, quote(name), advice));
    }
    return static_cast<std::size_t>(found - known.begin());
}

}  // namespace

std::span<const Format* const> formats() {
    static const std::array all{
        &dstv::format(), &xnc::format(),      &pxml::format(),   &bvbs::format(),   &unicam::format(),
        &iges::format(), &edigraph::format(), &eancom::format(), &cldata::format(),
    };
    return all;
}

std::span<const Renderer> all_renderers() {
    static const std::vector<Renderer> all = [] {
        std::vector<Renderer> list(renderers().begin(), renderers().end());
        for (const Format* format : formats()) {
            for (const NativeReport& report : format->reports) {
                list.push_back({.name = report.name,
                                .render = [&report](const RunResult& run, const auto&) { return report.render(run); }});
            }
        }
        return list;
    }();
    return all;
}

const Format& format_named(std::string_view name) {
    std::vector<std::string_view> known;
    for (const Format* format : formats()) {
        known.push_back(format->name);
    }
    return *formats()[require_known("format", name, known)];
}

void validate(const Settings& settings) {
    std::vector<std::string_view> profiles;
    std::vector<std::string_view> tolerances;
    for (const Format* format : formats()) {
        for (const Profile& profile : format->profiles) {
            profiles.push_back(profile.name);
        }
        for (const Tolerance* tolerance : format->tolerances) {
            tolerances.push_back(tolerance->id);
        }
    }
    for (const std::string& profile : settings.profiles) {
        require_known("profile", profile, profiles);
    }
    for (const auto& [id, value] : settings.tolerances) {
        require_known("tolerance", id, tolerances);
        if (value < 0) {
            throw Error(fmt::format("tolerance {} is {}; it cannot be negative", id, value));
        }
    }
}

}  // namespace cadconform
