#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings.hpp"
#include "core/text/names.hpp"

namespace cadconform {

/// The first four are the severities. Setting one also switches the rule on.
enum class RuleAction : std::uint8_t { note, warning, deviation, error, off, on };
inline constexpr auto rule_action_names = names<RuleAction>("note", "warning", "deviation", "error", "off", "on");

struct RuleChoice {
    std::string rules;  ///< An id, or the start of ids; empty for all rules.
    RuleAction action = RuleAction::off;
    std::vector<std::string> paths;  ///< Patterns of the files for which it holds; empty for all.
};

/// What fails a run besides an error. `warning` takes in the other two.
enum class FailOn : std::uint8_t { suspect, deviation, warning };
inline constexpr auto fail_on_names = names<FailOn>("suspect", "deviation", "warning");

/// All that decides a run's outcome besides what its files hold, so that the run can be repeated.
struct RunSettings {
    std::string tool_version;
    std::string rule_set;
    Settings reading;
    std::string format;  ///< Empty detects it.
    std::size_t max_findings = 100;
    std::set<FailOn> fail_on;
    bool skip_unknown = false;
    std::string root;                 ///< The folder from which patterns count; empty for the working one.
    std::vector<RuleChoice> choices;  ///< A later one wins.
    std::vector<std::string> excludes;
    std::string baseline;
    std::set<std::string> scope;  ///< The paths that were asked for. Results of release 0.1 have none.
};

struct NamedLimit {
    std::string_view name;
    std::uint64_t Limits::* value;
};
inline constexpr std::array named_limits{
    NamedLimit{"file-size", &Limits::file_size},         NamedLimit{"xml-depth", &Limits::xml_depth},
    NamedLimit{"include-depth", &Limits::include_depth}, NamedLimit{"archive-entries", &Limits::archive_entries},
    NamedLimit{"unpacked-size", &Limits::unpacked_size},
};

}  // namespace cadconform
