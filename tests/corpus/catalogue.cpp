// Holds the rules against the manual and the lists of requirements.

#include <algorithm>
#include <set>

#include <gmock/gmock.h>

#include "core/findings/machine.hpp"
#include "reports/manual.hpp"
#include "tests/corpus/each_format.hpp"
#include "tests/support/checking.hpp"
#include "validator/suite/examples.hpp"

namespace cadconform::testing {
namespace {

class Catalogue : public EachFormat {};

TEST_P(Catalogue, RulesHaveUniqueIdsAndAFullManualEntry) {
    std::set<std::string_view> seen;
    for (const Rule* rule : format().rules()) {
        EXPECT_THAT(std::string(rule->id), ::testing::MatchesRegex(std::string(format().name) + "/[a-z0-9-]+"));
        EXPECT_TRUE(seen.insert(rule->id).second) << rule->id;
        EXPECT_FALSE(rule->clause.standard.name.empty() || rule->clause.section.empty()) << rule->id;
        for (const std::string_view sentence : {rule->summary, rule->why, rule->remedy}) {
            EXPECT_TRUE(sentence.ends_with('.')) << rule->id;
        }
    }
}

TEST_P(Catalogue, APlausibilityCheckIsAtMostAWarning) {
    for (const Rule* rule : format().rules()) {
        for (const Profile& profile : format().profiles) {
            const RuleVariant variant = rule->under(profile.name);
            EXPECT_TRUE(variant.clause != plausibility || variant.severity <= Severity::warning) << rule->id;
        }
    }
}

TEST_P(Catalogue, ARuleThatWarnsSaysWhetherThatEndangersThePart) {
    for (const Rule* rule : format().rules()) {
        const auto warns = [&](const Profile& profile) {
            return rule->under(profile.name).severity == Severity::warning;
        };
        EXPECT_TRUE(rule->harm != Harm::unstated || std::ranges::none_of(format().profiles, warns)) << rule->id;
    }
}

TEST_P(Catalogue, TheManualIsUpToDateAndHasExamplesOfEveryRule) {
    const Examples examples = suite::examples_of(format(), format().rules());
    for (const Rule* rule : format().rules()) {
        EXPECT_TRUE(examples.contains(rule) && examples.at(rule).passing) << rule->id;
    }
    EXPECT_TRUE(read_bytes(project_path(fmt::format("docs/rules/{}.md", format().name))) ==
                manual_page(format(), examples))
        << "run scripts/update-docs";
}

TEST_P(Catalogue, EveryRequirementHasRulesOrAReasonAndEveryRuleARequirement) {
    std::set<std::string, std::less<>> cited;
    for (const auto& row : read_table(corpus_path("requirements.tsv"))) {
        ASSERT_EQ(row.size(), 4U) << row.front();
        const std::string& requirement = row[1];
        EXPECT_TRUE((row[2] == "-") != (row[3] == "-")) << "needs either rules or a reason: " << requirement;
        for (const std::string& id : row[2] == "-" ? std::vector<std::string>() : split(row[2], ' ')) {
            EXPECT_NO_THROW(rule_named(id)) << id;
            cited.insert(id);
        }
    }
    for (const Rule* rule : format().rules()) {
        EXPECT_TRUE(rule->clause == plausibility || rule->clause == machine_limit || cited.contains(rule->id))
            << rule->id;
    }
}

INSTANTIATE_TEST_SUITE_P(Formats, Catalogue, ::testing::ValuesIn(formats().begin(), formats().end()), name_of_format);

}  // namespace
}  // namespace cadconform::testing
