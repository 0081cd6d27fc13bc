// Faults that planners and exporters make, each planted in a valid plan at places that a fixed seed chooses.

#include <algorithm>
#include <random>

#include <gtest/gtest.h>

#include "formats/edigraph/reader.hpp"
#include "formats/edigraph/writer.hpp"
#include "tests/edigraph/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "validator/check.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::edigraph {
namespace {

using namespace testing;

struct PlanFault {
    std::string_view rule;
    bool (*applies_to)(const Section&);
    void (*plant)(Section&);
};

bool is_article(const Section& section) {
    return section.kind == Kind::article;
}

bool is_unit(const Section& section) {
    return is_article(section) && section.has(Key::angle);
}

bool is_plain_unit(const Section& section) {
    return is_unit(section) && section.number_of(Key::shape) == 1;
}

bool has_hinge(const Section& section) {
    return is_article(section) && section.has(Key::hinge);
}

template <int Type>
bool is_of_type(const Section& section) {
    return section.number_of(Key::poly_type) == Type;
}

void add_to(Section& section, const std::string& key, double amount) {
    set(section, key, get(section, key) + amount);
}

constexpr auto plan_faults = std::to_array<PlanFault>({
    {"name-mismatch", is_article, [](Section& each) { set(each, "Name", "XY45"); }},
    {"hinge-mismatch", has_hinge,
     [](Section& each) { set(each, "Hinge", each.text_of(Key::hinge) == "LEFT" ? "R" : "L"); }},
    {"measure-mismatch", is_article, [](Section& each) { add_to(each, "Measure_B", -10); }},
    {"measure-mismatch", is_unit, [](Section& each) { add_to(each, "Measure_T", 20); }},
    {"size-implausible", is_article, [](Section& each) { set(each, "Measure_H", "0"); }},
    {"outside-room", is_unit, [](Section& each) { add_to(each, "RefPntX", 4000); }},
    {"outside-room", is_unit, [](Section& each) { set(each, "RefPntY", 600 - get(each, "RefPntY")); }},
    {"outside-room", is_plain_unit,
     [](Section& each) { set(each, "AngleZ", get(each, "AngleZ") == 0 ? "180" : "90"); }},
    {"outside-room", is_of_type<2>, [](Section& each) { add_to(each, "PolyPntY_0006", 300); }},
    {"below-floor", is_unit, [](Section& each) { set(each, "RefPntZ", -get(each, "RefPntZ")); }},
    {"below-floor", is_of_type<1>, [](Section& each) { set(each, "PolyPntZ_0002", "0"); }},
    {"above-room", is_unit, [](Section& each) { add_to(each, "RefPntZ", 2000); }},
    {"worktop-not-level", is_of_type<2>, [](Section& each) { add_to(each, "PolyPntZ_0003", 40); }},
});

TEST(PlantedFault, EachIsFoundUnderItsRuleAndEndangersTheKitchen) {
    const std::string stem = project_path("corpus/edigraph/valid/pass-whole-order");
    const Source source("plan.egi", read_bytes(stem + ".egi"));
    Findings ignored;
    const Plan original = read(source, ignored);
    const Scratch scratch;
    std::minstd_rand random(151);
    for (int round = 0; round < 3; ++round) {
        for (const PlanFault& fault : plan_faults) {
            Plan plan = original;
            Section* section = plan.sections.data();
            while (!fault.applies_to(*section)) {
                section = &plan.sections[random() % plan.sections.size()];
            }
            fault.plant(*section);
            const FileResult result =
                check_file(scratch.write("plan.egi", write(plan)), {.settings = {.order = stem + ".edi"}}).result;
            const Rule& rule = rule_named(fmt::format("edigraph/{}", fault.rule));
            EXPECT_EQ(std::ranges::count(rule_ids(result, Severity::warning), rule.id), 1)
                << section->title() << " should give " << fault.rule << ", but gives\n"
                << describe(result);
            EXPECT_TRUE(result.verdict() == Verdict::fails || rule.harm == Harm::endangers_part) << fault.rule;
        }
    }
}

TEST(Description, NamesThePlanAndCountsItsWallsAndArticles) {
    const Settings settings;
    const LoadedFile file(project_path("corpus/examples/kitchen-k12.egi"), nullptr, settings);
    EXPECT_EQ(file.document().description(), "plan K-12, 4 walls, 11 articles");
}

}  // namespace
}  // namespace cadconform::edigraph
