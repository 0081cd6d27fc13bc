#include "reports/manual.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "core/findings/machine.hpp"
#include "core/text/text.hpp"
#include "reports/json_tree.hpp"
#include "reports/terminal.hpp"

namespace cadconform {
namespace {

/// The text in lines of at most `width` characters where its words allow, each after the first indented.
std::string wrap(std::string_view text, std::size_t indent, std::size_t width) {
    std::string wrapped;
    while (text.size() > width && text.rfind(' ', width) != std::string_view::npos) {
        const std::size_t end = text.rfind(' ', width);
        wrapped.append(text.substr(0, end)).append("\n").append(indent, ' ');
        text.remove_prefix(end + 1);
    }
    return wrapped.append(text);
}

std::string escape_markdown(std::string_view text) {
    std::string escaped;
    for (const char byte : text) {
        if (std::string_view("\\*_<[|").find(byte) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += byte;
    }
    return escaped;
}

struct ManualRow {
    std::string_view label;
    std::string text;
};

std::vector<ManualRow> rows_of(const Rule& rule) {
    std::vector<ManualRow> rows{{"Severity", std::string(severity_names[rule.severity])},
                                {"Clause", to_string(rule.clause)}};
    if (rule.harm != Harm::unstated) {
        rows.push_back({"Harm", rule.harm == Harm::endangers_part
                                    ? "Its warning endangers the part, so the file is suspect."
                                    : "Its warning does not endanger the part."});
    }
    for (const RuleVariant& variant : rule.variants) {
        rows.push_back({"Profile", fmt::format("under {}: {}; {}", variant.profile, severity_names[variant.severity],
                                               to_string(variant.clause))});
    }
    rows.push_back({"Why", std::string(rule.why)});
    rows.push_back({"Remedy", std::string(rule.remedy)});
    if (!rule.reading.empty()) {
        rows.push_back({"Reading", std::string(rule.reading)});
    }
    return rows;
}

std::string example_lines(std::string_view label, const Example& example) {
    constexpr std::size_t widest = 100;
    std::string text = fmt::format("{}: {} (corpus/{})\n", label, example.shows, example.path);
    std::size_t last = 0;
    for (const auto& [number, line] : example.lines) {
        text += last != 0 && number != last + 1 ? "      :\n" : "";
        last = number;
        std::string_view rest = line;
        const std::string shown = printable(take_characters(rest, widest));
        text += fmt::format("{:>5} | {}{}", number, shown, rest.empty() ? "" : "…");
        text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
    }
    return example.message.empty() ? text : fmt::format("{}      = {}\n", text, printable(example.message));
}

/// Nothing for a rule without examples.
std::string examples_as_text(const Rule& rule, const Examples& examples) {
    const auto own = examples.find(&rule);
    if (own == examples.end()) {
        return {};
    }
    const auto& [failing, passing] = own->second;
    return example_lines("Fails", failing) + (passing ? "\n" + example_lines("Passes", *passing) : "");
}

std::string machine_key_table(const Format& format) {
    std::string rows;
    for (const Quantity* quantity : format.machine_quantities) {
        std::vector<std::string> keys = quantity->bound_keys();
        if (!quantity->list_key.empty()) {
            keys.emplace_back(quantity->list_key);
        }
        rows += fmt::format("| `{}` | {} | {} | `{}` |\n", fmt::join(keys, "`, `"), quantity->unit,
                            escape_markdown(quantity->meaning), quantity->rule->id);
    }
    return rows.empty() ? ""
                        : fmt::format("\n## Keys of a machine profile\n\nThey stand in the table `[{}]` of a [machine "
                                      "profile](../machines.md).\n\n"
                                      "| Keys | Unit | Measures | Rule |\n|---|---|---|---|\n{}",
                                      format.family, rows);
}

}  // namespace

std::string list_rules_as_text(std::span<const Format* const> formats) {
    std::string text;
    for (const Format* format : formats) {
        for (const Rule* rule : format->rules()) {
            text += fmt::format("{:<40} {:<9}  {}\n", rule->id, severity_names[rule->severity], rule->summary);
        }
    }
    return text;
}

std::string list_rules_as_json(std::span<const Format* const> formats) {
    Json list = Json::array();
    for (const Format* format : formats) {
        for (const Rule* rule : format->rules()) {
            Json& entry = list.emplace_back(Json{{"id", rule->id},
                                                 {"severity", severity_names[rule->severity]},
                                                 {"clause", to_string(rule->clause)},
                                                 {"summary", rule->summary},
                                                 {"why", rule->why},
                                                 {"remedy", rule->remedy},
                                                 {"reading", rule->reading}});
            if (rule->harm != Harm::unstated) {
                entry["endangers_part"] = rule->harm == Harm::endangers_part;
            }
            for (const RuleVariant& variant : rule->variants) {
                entry["profiles"][variant.profile] = {{"severity", severity_names[variant.severity]},
                                                      {"clause", to_string(variant.clause)}};
            }
        }
    }
    return dump(list, 2) + "\n";
}

std::string manual_page(const Format& format, const Examples& examples) {
    std::string page =
        fmt::format("# {} rules\n\n<!-- Made by scripts/update-docs from the rules and the corpus. -->\n\n"
                    "| Profile | Meaning |\n|---|---|\n",
                    format.title);
    for (const Profile& profile : format.profiles) {
        page += fmt::format("| `{}` | {} |\n", profile.name, escape_markdown(profile.summary));
    }
    if (!format.tolerances.empty()) {
        page += "\n| Tolerance | Default | Meaning |\n|---|---|---|\n";
    }
    for (const Tolerance* tolerance : format.tolerances) {
        page += fmt::format("| `{}` | {} {} | {} |\n", tolerance->id, tolerance->usual, tolerance->unit,
                            escape_markdown(tolerance->meaning));
    }
    for (const RuleGroup& group : format.rule_groups) {
        page += fmt::format("\n## {}\n", group.title);
        for (const Rule* rule : group.rules) {
            page += fmt::format("\n### {}\n\n{}\n\n", rule->id, escape_markdown(rule->summary));
            for (const ManualRow& row : rows_of(*rule)) {
                page += fmt::format("- **{}:** {}\n", row.label, escape_markdown(row.text));
            }
            if (const std::string shown = examples_as_text(*rule, examples); !shown.empty()) {
                page += fmt::format("\n```text\n{}```\n", shown);
            }
        }
    }
    return page + machine_key_table(format);
}

std::string explain_rule(const Rule& rule, const Examples& examples) {
    constexpr std::size_t width = 80;
    constexpr std::size_t indent = 10;
    std::string text = fmt::format("{}\n\n{}\n\n", rule.id, wrap(rule.summary, 0, width));
    for (const ManualRow& row : rows_of(rule)) {
        text += fmt::format("{:<{}}{}\n", row.label, indent, wrap(row.text, indent, width - indent));
    }
    const std::string shown = examples_as_text(rule, examples);
    return shown.empty() ? text : text + "\n" + shown;
}

}  // namespace cadconform
