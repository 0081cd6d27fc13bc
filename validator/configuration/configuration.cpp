#include "validator/configuration/configuration.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/platform/paths.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/configuration/toml_value.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/inputs/paths.hpp"
#include "validator/registry.hpp"

namespace cadconform {
namespace {

/// The keys about rules, which the file as a whole and each override have.
class RuleKeys {
public:
    KeyReaders with(KeyReaders others) {
        others["select"] = [this](const TomlValue& value) { selected_ = selectors(value); };
        others["ignore"] = [this](const TomlValue& value) { ignored_ = selectors(value); };
        others["severity"] = [this](const TomlValue& value) { read_ranks(value); };
        return others;
    }

    void add_to(std::vector<RuleChoice>& choices, const std::vector<std::string>& paths) const {
        for (const RuleChoice& rank : ranks_) {
            choices.push_back({rank.rules, rank.action, paths});
        }
        choose_rules(choices, selected_, ignored_, paths);
    }

private:
    static std::vector<std::string> selectors(const TomlValue& list) {
        for (const TomlValue& item : list.items()) {
            const std::string selector = item.text();
            item.checked_by([&] { rules_matching(selector); });
        }
        return list.texts();
    }

    void read_ranks(const TomlValue& table) {
        for (const TomlValue& member : table.members()) {
            member.checked_by([&] { rules_matching(member.key()); });
            const auto action = rule_action_names.find(member.text());
            if (!action) {
                member.fail(fmt::format("{} is no severity; there are {}", quote(member.text()),
                                        fmt::join(rule_action_names.spellings, ", ")));
            }
            ranks_.push_back({std::string(member.key()), *action});
        }
    }

    std::vector<RuleChoice> ranks_;
    std::vector<std::string> selected_;
    std::vector<std::string> ignored_;
};

void read_overrides(const TomlValue& list, std::vector<RuleChoice>& choices) {
    for (const TomlValue& table : list.items()) {
        RuleKeys rules;
        std::vector<std::string> paths;
        read_keys(table, rules.with({{"paths", [&](const TomlValue& value) { paths = value.texts(); }}}));
        if (paths.empty()) {
            table.fail("an override needs paths, a list of patterns");
        }
        rules.add_to(choices, paths);
    }
}

void read_profiles(const TomlValue& table, Settings& settings) {
    for (const TomlValue& member : table.members()) {
        std::vector<std::string_view> known;
        member.checked_by([&] {
            for (const Profile& profile : format_named(member.key()).profiles) {
                known.push_back(profile.name);
            }
        });
        if (std::ranges::count(known, member.text()) == 0) {
            member.fail(fmt::format("{} has no profile {}; it has {}", member.key(), quote(member.text()),
                                    fmt::join(known, ", ")));
        }
        settings.profiles.push_back(member.text());
    }
}

void read_tolerances(const TomlValue& table, Settings& settings) {
    for (const TomlValue& member : table.members()) {
        settings.tolerances[std::string(member.key())] = member.number();
        member.checked_by([&] { validate(settings); });
    }
}

void read_limits(const TomlValue& table, Limits& limits) {
    KeyReaders readers;
    for (const NamedLimit& limit : named_limits) {
        readers[limit.name] = [&](const TomlValue& value) { limits.*limit.value = value.count(); };
    }
    read_keys(table, readers);
}

void read_encoding(const TomlValue& value, Settings& settings) {
    const std::string name = value.text();
    value.checked_by([&] { settings.encoding = encoding_named(name); });
}

void read_strict(const TomlValue& value, std::set<FailOn>& fail_on) {
    if (value.flag()) {
        fail_on.insert(FailOn::deviation);
    }
}

void read_fail_on(const TomlValue& value, std::set<FailOn>& fail_on) {
    for (const TomlValue& item : value.one_or_more()) {
        const auto found = fail_on_names.find(item.text());
        if (!found) {
            item.fail(
                fmt::format("fail-on takes {}, not {}", fmt::join(fail_on_names.spellings, ", "), quote(item.text())));
        }
        fail_on.insert(*found);
    }
}

void read_cover(const TomlValue& table, Configuration& into) {
    read_keys(table, {{"title", [&](const TomlValue& value) { into.cover.title = value.text(); }},
                      {"vendor", [&](const TomlValue& value) { into.cover.vendor = value.text(); }},
                      {"customer", [&](const TomlValue& value) { into.cover.customer = value.text(); }},
                      {"logo",
                       [&](const TomlValue& value) { into.logo_path = path_from(into.settings.root, value.text()); }}});
}

std::optional<std::string> find_configuration() {
    constexpr std::string_view name = "cadconform.toml";
    std::string way_up;
    for (std::string folder = working_folder();; folder = folder_of(folder)) {
        if (real_path(path_from(folder, name))) {
            return way_up.append(name);
        }
        if (folder == root_of(folder)) {
            return std::nullopt;
        }
        way_up += "../";
    }
}

}  // namespace

Encoding encoding_named(std::string_view name) {
    const auto encoding = Encoding::named(name);
    if (!encoding) {
        throw Error(fmt::format("there is no encoding {}; try windows-1252 or utf-8", quote(name)));
    }
    return *encoding;
}

Configuration parse_configuration(const std::string& path, std::string_view bytes) {
    const toml::table document = parse_toml(path, bytes);
    Configuration configuration{.settings = {.root = folder_of(path)}, .path = path};
    RunSettings& run = configuration.settings;
    const auto read_roots = [&](const TomlValue& list) {
        for (const std::string& root : list.texts()) {
            run.reading.include_roots.push_back(path_from(run.root, root));
        }
    };
    RuleKeys rules;
    std::vector<RuleChoice> overrides;
    read_keys(TomlValue(path, "the file", document),
              rules.with({
                  {"baseline", [&](const TomlValue& value) { run.baseline = path_from(run.root, value.text()); }},
                  {"encoding", [&](const TomlValue& value) { read_encoding(value, run.reading); }},
                  {"exclude", [&](const TomlValue& value) { run.excludes = value.texts(); }},
                  {"fail-on", [&](const TomlValue& value) { read_fail_on(value, run.fail_on); }},
                  {"include-roots", read_roots},
                  {"limits", [&](const TomlValue& value) { read_limits(value, run.reading.limits); }},
                  {"machine",
                   [&](const TomlValue& value) { configuration.machine_path = path_from(run.root, value.text()); }},
                  {"max-findings", [&](const TomlValue& value) { run.max_findings = saturated_size(value.count()); }},
                  {"overrides", [&](const TomlValue& value) { read_overrides(value, overrides); }},
                  {"profiles", [&](const TomlValue& value) { read_profiles(value, run.reading); }},
                  {"report", [&](const TomlValue& value) { read_cover(value, configuration); }},
                  {"skip-unknown", [&](const TomlValue& value) { run.skip_unknown = value.flag(); }},
                  {"strict", [&](const TomlValue& value) { read_strict(value, run.fail_on); }},
                  {"tolerances", [&](const TomlValue& value) { read_tolerances(value, run.reading); }},
              }));
    rules.add_to(run.choices, {});
    run.choices.insert(run.choices.end(), overrides.begin(), overrides.end());
    return configuration;
}

Configuration load_configuration(const std::string& path) {
    const std::optional<std::string> found = path.empty() ? find_configuration() : path;
    return found ? parse_configuration(*found, read_named_file(*found)) : Configuration();
}

}  // namespace cadconform
