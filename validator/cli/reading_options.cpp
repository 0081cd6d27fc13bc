#include "validator/cli/reading_options.hpp"

#include "core/error.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/configuration/configuration.hpp"
#include "validator/registry.hpp"

namespace cadconform::cli {
namespace {

std::vector<std::string> format_names() {
    std::vector<std::string> all;
    for (const Format* format : formats()) {
        all.emplace_back(format->name);
    }
    return all;
}

}  // namespace

std::vector<Argument> ReadingOptions::after(std::vector<Argument> own) {
    own.push_back({"--as", "FORMAT", "Read as this format, whatever the content", &format_, {}, format_names()});
    own.push_back({"--profile", "P", "Judge by this profile, not by the one the file calls for", &profiles_});
    own.push_back(
        {"--encoding", "E", "The encoding of files that do not say theirs, such as windows-1251", &encoding_});
    own.push_back({"--tolerance", "NAME=VALUE",
                   "Change a tolerance; `rules --format markdown` lists them and the profiles", &tolerances_});
    own.push_back({"--order", "FILE", "The EANCOM order of an EDIGRAPH plan, if it is not beside it", &order_});
    own.push_back({"--include-root", "DIR", "A further folder that PXML includes may lie in", &include_roots_});
    return own;
}

const Format* ReadingOptions::format() const {
    return format_.empty() ? nullptr : &format_named(format_);
}

Settings ReadingOptions::applied_to(Settings settings) const {
    settings.profiles.insert(settings.profiles.end(), profiles_.begin(), profiles_.end());
    settings.include_roots.insert(settings.include_roots.end(), include_roots_.begin(), include_roots_.end());
    if (!order_.empty()) {
        settings.order = order_;
    }
    if (!encoding_.empty()) {
        settings.encoding = encoding_named(encoding_);
    }
    for (const std::string& assignment : tolerances_) {
        const std::size_t equals = assignment.find('=');
        const auto value = equals != std::string::npos ? parse_real(assignment.substr(equals + 1)) : std::nullopt;
        if (!value) {
            throw Error(fmt::format("--tolerance takes NAME=NUMBER, not {}", quote(assignment)));
        }
        settings.tolerances[assignment.substr(0, equals)] = *value;
    }
    validate(settings);
    return settings;
}

}  // namespace cadconform::cli
