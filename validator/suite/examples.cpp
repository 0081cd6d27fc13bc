#include "validator/suite/examples.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "validator/check.hpp"
#include "validator/configuration/machine_file.hpp"
#include "validator/inputs/paths.hpp"
#include "validator/suite/cases.hpp"

namespace cadconform::suite {
namespace {

/// The compiled-in corpus, as a folder at the root.
class CorpusStore final : public FileStore {
public:
    std::optional<std::string> resolve(const std::string& path) const override {
        const std::string name = name_of(path);
        const auto below = files().lower_bound(name + "/");
        const bool exists = files().contains(name) || (below != files().end() && below->first.starts_with(name + "/"));
        return exists ? std::optional("/" + name) : std::nullopt;
    }

    std::string read(const std::string& path, std::uint64_t /*limit*/) const override {
        const auto file = files().find(name_of(path));
        if (file == files().end()) {
            throw Error("cannot read the file: the suite does not hold it");
        }
        return std::string(file->second);
    }

private:
    static std::string name_of(const std::string& path) { return normal_path("/" + path).substr(1); }
};

struct Sample {
    const Case* each;
    CheckedFile checked;
    std::vector<std::string> lines;  ///< None for a binary file.
    std::set<std::string> distinct;
};

Sample sample_of(const Case& each) {
    CheckOptions options{.max_findings = 1};
    if (!each.profile.empty()) {
        options.settings.profiles = {std::string(each.profile)};
    }
    if (each.rule != nullptr && each.rule->clause == machine_limit) {
        const std::string path = fmt::format("machines/{}.toml", each.format->family);
        options.settings.machine = std::make_shared<Machine>(parse_machine(path, files().at(path)));
    }
    const std::string bytes(files().at(each.path));
    Sample sample{&each, check_bytes(each.path, bytes, options, CorpusStore())};
    const Source source(each.path, bytes);
    if (source.text().find('\0') == std::string_view::npos) {
        for (std::string_view rest = source.text(); !rest.empty();) {
            sample.lines.push_back(source.decode(take_line(rest)));
        }
    }
    sample.distinct = {sample.lines.begin(), sample.lines.end()};
    return sample;
}

/// From 0 to 1.
template <typename Item>
double likeness(const std::set<Item>& first, const std::set<Item>& second) {
    const auto shared =
        static_cast<double>(std::ranges::count_if(first, [&](const Item& item) { return second.contains(item); }));
    return (2 * shared + 1) / static_cast<double>(first.size() + second.size() + 1);
}

std::set<std::string_view> letter_pairs(std::string_view line) {
    std::set<std::string_view> pairs;
    for (std::size_t index = 0; index < line.size(); ++index) {
        pairs.insert(line.substr(index, 2));
    }
    return pairs;
}

/// The line of `clean` that stands for this one of `faulty`, by its own text and that of its neighbours.
std::size_t counterpart(const Sample& faulty, std::size_t line, const Sample& clean) {
    const auto pairs_around = [](const Sample& sample, std::size_t middle) {
        std::array<std::set<std::string_view>, 5> pairs;
        for (std::size_t step = 0; step < pairs.size(); ++step) {
            if (middle + step >= 2 && middle + step - 2 < sample.lines.size()) {
                pairs.at(step) = letter_pairs(sample.lines[middle + step - 2]);
            }
        }
        return pairs;
    };
    const auto wanted = pairs_around(faulty, line);
    std::pair<double, std::size_t> best;
    for (std::size_t index = 0; index < clean.lines.size(); ++index) {
        const auto found = pairs_around(clean, index);
        double score = index == line ? 0.5 : 0;
        for (std::size_t step = 0; step < found.size(); ++step) {
            score += likeness(wanted.at(step), found.at(step)) * (step == 2 ? 2 : 1);
        }
        best = score > best.first ? std::pair(score, index) : best;
    }
    return best.second;
}

/// The lines at these places, each with the one before and after it.
Example excerpt_of(const Sample& sample, const std::set<std::size_t>& places) {
    Example example{.path = sample.each->path, .shows = std::string(sample.each->description)};
    for (const std::size_t place : places) {
        for (std::size_t index = std::max<std::size_t>(place, 1) - 1; index <= place + 1 && index < sample.lines.size();
             ++index) {
            example.lines[index + 1] = sample.lines[index];
        }
    }
    return example;
}

RuleExamples pair_up(const Sample& faulty, const Sample* clean) {
    const ReportedFinding& finding = faulty.checked.result.findings.at(0);
    std::set<std::size_t> places;
    const auto add_place = [&](const Location& location) {
        if (location.path == faulty.each->path && !faulty.lines.empty() && places.size() < 2) {
            places.insert(std::min(location.start.line, faulty.lines.size()) - 1);
        }
    };
    add_place(finding.location);
    for (const RelatedLocation& related : finding.related) {
        add_place(related.location);
    }
    std::set<std::size_t> counterparts;
    if (clean != nullptr && !clean->lines.empty()) {
        for (const std::size_t place : places) {
            counterparts.insert(counterpart(faulty, place, *clean));
        }
        // A fault may show on another line than the one that was changed.
        const auto is_in_clean = [&](std::size_t place) { return clean->distinct.contains(faulty.lines[place]); };
        const auto changed = std::ranges::mismatch(faulty.lines, clean->lines).in1;
        if (std::ranges::all_of(places, is_in_clean) && changed != faulty.lines.end() &&
            likeness(faulty.distinct, clean->distinct) > 0.8) {
            counterparts.insert(*places.insert(static_cast<std::size_t>(changed - faulty.lines.begin())).first);
        }
    }
    RuleExamples examples{excerpt_of(faulty, places)};
    examples.failing.message = finding.message;
    if (clean != nullptr) {
        examples.passing = excerpt_of(*clean, counterparts);
    }
    return examples;
}

}  // namespace

Examples examples_of(const Format& format, std::span<const Rule* const> rules) {
    const std::vector<Case> cases = cases_of(std::array{&format});
    std::vector<Sample> clean;
    for (const Case& each : cases) {
        if (!each.severity) {
            clean.push_back(sample_of(each));
        }
    }
    Examples examples;
    for (const Rule* rule : rules) {
        const auto first =
            std::ranges::find_if(cases, [&](const Case& each) { return each.rule == rule && each.severity; });
        const std::optional<Sample> faulty = first != cases.end() ? std::optional(sample_of(*first)) : std::nullopt;
        if (!faulty || faulty->checked.result.findings.empty()) {
            continue;
        }
        // One that the rule is about comes first, and among those its own near miss.
        const auto closest = std::ranges::max_element(clean, {}, [&](const Sample& sample) {
            return std::pair(std::ranges::count(sample.checked.exercised, rule),
                             likeness(faulty->distinct, sample.distinct) + (sample.each->rule == rule ? 0.3 : 0));
        });
        examples[rule] = pair_up(*faulty, closest != clean.end() ? &*closest : nullptr);
    }
    return examples;
}

}  // namespace cadconform::suite
