#include "validator/cli/configuration_options.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "validator/configuration/machine_file.hpp"
#include "validator/configuration/policy.hpp"

namespace cadconform::cli {
namespace {

std::vector<std::string> split_selectors(std::string_view option, const std::vector<std::string>& lists) {
    std::vector<std::string> selectors;
    for (const std::string_view list : lists) {
        for (std::size_t start = 0; start <= list.size();) {
            const std::size_t end = std::min(list.find(',', start), list.size());
            // An empty one, as from an unset variable, would stand for every rule.
            if (selectors.emplace_back(trim(list.substr(start, end - start))).empty()) {
                throw Error(fmt::format("{} takes rule ids or their starts, not {}", option, quote(list)));
            }
            start = end + 1;
        }
    }
    return selectors;
}

}  // namespace

std::vector<Argument> ConfigurationOptions::after(std::vector<Argument> own) {
    own.push_back({"--select", "RULES", "Only these rules: ids or their starts, with commas", &selected_});
    own.push_back({"--ignore", "RULES", "Switch these rules off", &ignored_});
    own.push_back({"--machine", "FILE", "Hold the files against the limits of this machine profile", &machine_path_});
    own.push_back({"--config", "FILE", "Use this file, not the nearest cadconform.toml", &path_});
    own.push_back({"--no-config", "", "Use no cadconform.toml", &is_unwanted_});
    return reading_.after(std::move(own));
}

Configuration ConfigurationOptions::load() const {
    if (is_unwanted_ && !path_.empty()) {
        throw Error("--config and --no-config exclude each other");
    }
    Configuration configuration = is_unwanted_ ? Configuration() : load_configuration(path_);
    RunSettings& settings = configuration.settings;
    settings.reading = reading_.applied_to(settings.reading);
    if (!machine_path_.empty()) {
        configuration.machine_path = machine_path_;
    }
    if (!configuration.machine_path.empty()) {
        settings.reading.machine = load_machine(configuration.machine_path);
    }
    if (const Format* format = reading_.format()) {
        settings.format = format->name;
    }
    choose_rules(settings.choices, split_selectors("--select", selected_), split_selectors("--ignore", ignored_));
    return configuration;
}

}  // namespace cadconform::cli
