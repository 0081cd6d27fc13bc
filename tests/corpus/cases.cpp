// Runs the conformance suite. corpus/README.md describes its layout.

#include <algorithm>
#include <set>

#include <gmock/gmock.h>

#include "core/platform/files.hpp"
#include "core/platform/terminal.hpp"
#include "fuzz/properties.hpp"
#include "tests/corpus/each_format.hpp"
#include "tests/support/checking.hpp"
#include "validator/check.hpp"
#include "validator/configuration/machine_file.hpp"

namespace cadconform::testing {
namespace {

struct Case {
    std::string name;
    std::string line;
    std::string severity;
    std::string profile;
    std::string description;

    std::string folder() const { return name.substr(0, name.find('/')); }
    bool is_faulty() const { return name.find("/fail-") != std::string::npos; }
};

class Cases : public EachFormat {
protected:
    static std::vector<Case> cases() {
        std::vector<Case> all;
        for (const auto& row : read_table(corpus_path("cases.tsv"))) {
            all.push_back({row.at(0), row.at(1), row.at(2), row.at(3), row.at(4)});
        }
        return all;
    }

    static std::string rule_of(const Case& each) { return fmt::format("{}/{}", format().name, each.folder()); }

    /// The format is detected, as it is for a user.
    static CheckedFile check(const Case& each) {
        CheckOptions options{.max_findings = 0};
        if (each.profile != "-") {
            options.settings.profiles = {each.profile};
        }
        if (each.folder().starts_with("machine-")) {
            options.settings.machine =
                load_machine(project_path(fmt::format("corpus/machines/{}.toml", format().family)));
        }
        return check_file(corpus_path(each.name), options);
    }
};

TEST_P(Cases, AFaultyCaseGivesItsOneFindingAndNothingElse) {
    for (const Case& each : cases()) {
        if (each.is_faulty()) {
            const FileResult result = check(each).result;
            const std::string expected = fmt::format("{} {} {}: ", each.line, each.severity, rule_of(each));
            EXPECT_TRUE(result.findings.size() == 1 && describe(result).starts_with(expected))
                << each.name << " should give " << expected << "\nbut gives\n"
                << describe(result);
        }
    }
}

TEST_P(Cases, FindingsKeepTheirColumnsAndMessages) {
    std::vector<std::string> lines;
    for (const Case& each : cases()) {
        const FileResult result = check(each).result;
        for (const ReportedFinding& finding : result.findings) {
            const Position start = finding.location.start;
            lines.push_back(fmt::format("{}:{}:{}: {}\n", each.name, start.line, start.column, finding.message));
            // A message may name a companion by its path.
            for (std::size_t at = 0; (at = lines.back().find(corpus_path())) != std::string::npos;) {
                lines.back().erase(at, corpus_path().size());
            }
        }
    }
    std::ranges::sort(lines);
    const std::string found = fmt::to_string(fmt::join(lines, ""));
    const std::string path = project_path(fmt::format("tests/corpus/findings/{}.txt", format().name));
    if (environment_variable("CADCONFORM_UPDATE_FINDINGS")) {
        write_file_atomically(path, found);
    }
    const std::string pinned = read_bytes(path);
    std::vector<std::string> changes;
    std::ranges::set_symmetric_difference(split(pinned, '\n'), split(found, '\n'), std::back_inserter(changes));
    EXPECT_TRUE(found == pinned) << "If these changes are meant, run scripts/update-findings:\n"
                                 << fmt::to_string(fmt::join(changes, "\n"));
}

TEST_P(Cases, AValidCaseGivesNoFindingAndReachesItsRule) {
    for (const Case& each : cases()) {
        if (!each.is_faulty()) {
            const CheckedFile checked = check(each);
            EXPECT_EQ(describe(checked.result), "") << each.name;
            EXPECT_EQ(checked.result.format, format().name) << each.name;
            EXPECT_TRUE(each.folder() == "valid" ||
                        std::ranges::count(checked.exercised, &rule_named(rule_of(each))) > 0)
                << each.name << " does not exercise its rule";
        }
    }
}

TEST_P(Cases, EveryRuleHasAFaultyCase) {
    std::set<std::string, std::less<>> shown;
    for (const Case& each : cases()) {
        if (each.is_faulty()) {
            shown.insert(rule_of(each));
        }
    }
    for (const Rule* rule : format().rules()) {
        EXPECT_TRUE(shown.contains(rule->id)) << rule->id;
    }
}

// Else it would fire, but have no manual entry and could not be configured.
TEST_P(Cases, EveryRuleThatRunsIsListed) {
    std::set<const Rule*> unlisted;
    for (const Case& each : cases()) {
        const CheckedFile checked = check(each);
        unlisted.insert(checked.exercised.begin(), checked.exercised.end());
    }
    for (const Format* known : formats()) {
        for (const Rule* rule : known->rules()) {
            unlisted.erase(rule);
        }
    }
    for (const Rule* rule : unlisted) {
        ADD_FAILURE() << rule->id << " is in no list of rules";
    }
}

// Else a report could never show the rule as passed.
TEST_P(Cases, EveryRuleIsExercisedByACaseThatItDoesNotFireOn) {
    std::set<const Rule*> passed;
    for (const Case& each : cases()) {
        for (const Rule* rule : check(each).exercised) {
            if (!each.is_faulty() || rule->id != rule_of(each)) {
                passed.insert(rule);
            }
        }
    }
    for (const Rule* rule : format().rules()) {
        EXPECT_TRUE(passed.contains(rule)) << rule->id;
    }
}

TEST_P(Cases, TheTableListsAndDescribesEveryCase) {
    std::vector<std::string> listed;
    for (const Case& each : cases()) {
        listed.push_back(each.name);
        EXPECT_FALSE(each.description.empty()) << each.name;
    }
    std::ranges::sort(listed);
    std::vector<std::string> present = files_below(corpus_path());
    std::erase_if(present, [](const std::string& name) {
        return name.find("/fail-") == std::string::npos && name.find("/pass-") == std::string::npos;
    });
    std::vector<std::string> unmatched;
    std::ranges::set_symmetric_difference(listed, present, std::back_inserter(unmatched));
    // A companion may share its case's name, as an order does its plan's.
    std::erase_if(unmatched, [&](const std::string& name) {
        const std::string stem = name.substr(0, name.rfind('.') + 1);
        return exists(corpus_path(name)) &&
               std::ranges::any_of(listed, [&](const std::string& other) { return other.starts_with(stem); });
    });
    EXPECT_THAT(unmatched, ::testing::IsEmpty());
}

TEST_P(Cases, CasesAndFuzzRegressionsKeepTheFuzzProperties) {
    std::vector<std::string> paths;
    for (const Case& each : cases()) {
        paths.push_back(corpus_path(each.name));
    }
    const std::string regressions = project_path(fmt::format("fuzz/regressions/{}/", format().name));
    for (const std::string& name : files_below(regressions)) {
        paths.push_back(regressions + name);
    }
    for (const std::string& path : paths) {
        const std::string bytes = read_bytes(path);
        EXPECT_EQ(fuzz::reader_holds(format().name, bytes).value_or(""), "") << path;
        EXPECT_EQ(fuzz::round_trip_holds(format().name, bytes).value_or(""), "") << path;
        EXPECT_EQ(fuzz::fix_holds(format().name, bytes).value_or(""), "") << path;
    }
}

// The fuzz property must excuse a writer that refuses or names a loss. Here that is excused only between forms that
// hold different things: PXML, BVBS and UNICAM, or the carriers of CLDATA, of which some have no room for comments.
TEST_P(Cases, EveryValidCaseGoesRoundWithoutLoss) {
    for (const Case& each : cases()) {
        if (each.is_faulty() || each.profile != "-") {
            continue;
        }
        const Settings settings{.includes = Includes::keep};
        const LoadedFile original(corpus_path(each.name), &format(), settings);
        for (const Format* target : formats()) {
            const bool may_hold_less = target->family == "pxml" || target->family == "cldata";
            for (const Form& form :
                 target->family == format().family ? std::span(target->forms) : std::span<const Form>()) {
                const auto losses =
                    may_hold_less && &form != &original.form() ? fuzz::Losses::excused : fuzz::Losses::forbidden;
                EXPECT_EQ(fuzz::survives_form(original, *target, form, losses).value_or(""), "") << each.name;
            }
        }
    }
}

// A format that gains fixes needs its fuzz target.
TEST_P(Cases, HasFixesIfAndOnlyIfTheyAreFuzzed) {
    const auto has_own_fix = [](const Case& each) {
        return std::ranges::any_of(check(each).result.rule_counts,
                                   [](const RuleCount& count) { return count.fixable > 0; });
    };
    EXPECT_EQ(std::ranges::any_of(cases(), has_own_fix),
              std::ranges::count(split(FORMATS_WITH_FIXES, ' '), format().name) > 0);
}

TEST(OwnInputs, SeedsAndFuzzRegressionsKeepTheFuzzProperties) {
    for (const char* target : {"configuration", "machine", "inquiry", "baseline", "result", "archive"}) {
        const std::string folder = project_path(fmt::format("fuzz/regressions/{}/", target));
        EXPECT_FALSE(files_below(folder).empty()) << folder;
        for (const std::string& name : files_below(folder)) {
            EXPECT_EQ(fuzz::holds(target, read_bytes(folder + name)).value_or(""), "") << folder << name;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Formats, Cases, ::testing::ValuesIn(formats().begin(), formats().end()), name_of_format);

}  // namespace
}  // namespace cadconform::testing
