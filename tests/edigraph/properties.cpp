#include "tests/support/properties.hpp"

#include <algorithm>

#include "formats/edigraph/reader.hpp"
#include "formats/edigraph/writer.hpp"
#include "tests/edigraph/generators.hpp"
#include "tests/edigraph/kitchen.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::edigraph {
namespace {

using namespace testing;

void assert_only_finding(const Plan& plan, const std::string& rule) {
    RC_LOG() << write(plan);
    RC_ASSERT(rule_ids(check_as("edigraph", write(plan)), Severity::warning) == std::vector{rule});
}

Section& draw_between(Plan& plan, Kind first, Kind last) {
    return section_of(plan, static_cast<Kind>(draw_int(static_cast<int>(first), static_cast<int>(last))));
}

RC_GTEST_PROP(RoundTrip, ReadingWhatWasWrittenGivesTheSamePlan, ()) {
    const Plan plan = draw_bool() ? draw_any_plan() : with_worktop(draw_valid_plan(), draw_outline());
    const Source source("plan.egi", write(plan));
    RC_LOG() << source.text();
    Findings findings;
    RC_ASSERT((read(source, findings) == plan));
}

RC_GTEST_PROP(ValidPlan, HasNoFaultInAnyOrderOfSections, ()) {
    Plan plan = draw_bool() ? draw_valid_plan() : with_worktop(draw_valid_plan(), draw_outline());
    std::ranges::rotate(plan.sections, plan.sections.begin() + draw_int(0, 8));
    RC_ASSERT(faults_in(write(plan)) == std::vector<std::string>());
}

RC_GTEST_PROP(PlantedFault, AnyGarbledValueGivesOneFinding, ()) {
    Plan plan = with_worktop(draw_valid_plan(), draw_outline());
    std::vector<Entry>& entries = draw_between(plan, Kind::global, Kind::article).entries;
    const auto entry = entries.begin() + draw_int(0, static_cast<int>(entries.size()) - 1);
    entry->text.value = draw_bool() ? "" : std::string(36, 'x');
    RC_LOG() << write(plan);
    RC_ASSERT(faults_in(write(plan)).size() == 1U);
}

RC_GTEST_PROP(PlantedFault, AnyMistypedKeyGivesOneFinding, ()) {
    Plan plan = with_worktop(draw_valid_plan(), draw_outline());
    std::vector<Entry>& entries = draw_between(plan, Kind::global, Kind::article).entries;
    (entries.begin() + draw_int(0, static_cast<int>(entries.size()) - 1))->key.value.insert(2, "q");
    const auto found = rule_ids(check_as("edigraph", write(plan)), Severity::warning);
    RC_ASSERT(found.size() == 1U);
    RC_ASSERT(found[0] == "edigraph/unknown-key" || found[0] == "edigraph/key-misspelt");
}

RC_GTEST_PROP(PlantedFault, AMovedObjectIsFound, ()) {
    Plan plan = draw_valid_plan();
    Section& object = draw_between(plan, Kind::door, Kind::roof);
    const std::string key = draw_from(std::array{"RefPntX", "RefPntY", "RefPntXRel", "RefPntYRel", "RefPntZRel"});
    set(object, key, get(object, key) + draw_real(1.1, 500));
    assert_only_finding(plan, "edigraph/position-mismatch");
}

RC_GTEST_PROP(PlantedFault, ATurnedObjectIsFound, ()) {
    Plan plan = draw_valid_plan();
    Section& object = draw_between(plan, Kind::door, Kind::roof);
    set(object, "AngleZ", std::fmod(get(object, "AngleZ") + draw_real(0.1, 359.8), 359.99));
    assert_only_finding(plan, "edigraph/wall-angle-mismatch");
}

RC_GTEST_PROP(PlantedFault, AnOpeningPastTheEndOfItsWallIsFound, ()) {
    Plan plan = draw_valid_plan();
    Section& opening = draw_between(plan, Kind::door, Kind::recess);
    set(opening, "Width", get(section_of(plan, Kind::wall), "Width") - get(opening, "RefPntXRel") + draw_real(1.1, 99));
    assert_only_finding(plan, "edigraph/outside-wall");
}

RC_GTEST_PROP(PlantedFault, SwappedPointsAreFound, ()) {
    std::vector<Vertex> outline = draw_outline();
    std::swap(outline[1], outline[2]);
    assert_only_finding(with_worktop(draw_valid_plan(), outline), "edigraph/polygon-self-crossing");
}

RC_GTEST_PROP(Fix, ReversingAClockwisePolygonGivesTheSameShape, ()) {
    const Plan plan = draw_valid_plan();
    const std::vector<Vertex> outline = draw_outline();
    const Plan clockwise = with_worktop(plan, reversed(outline));
    assert_only_finding(clockwise, "edigraph/polygon-wrong-direction");
    const std::string fixed = with_safe_fixes("edigraph", write(clockwise));
    RC_ASSERT(faults_in(fixed) == std::vector<std::string>());
    RC_ASSERT(differences_between(write(with_worktop(plan, outline)), fixed) == std::vector<std::string>());
    RC_ASSERT(with_safe_fixes("edigraph", fixed) == fixed);
}

RC_GTEST_PROP(Comparison, TheFirstCornerOfAClosedPolygonMeansNothing, ()) {
    const Plan plan = draw_valid_plan();
    std::vector<Vertex> outline = draw_outline();
    const std::string before = write(with_worktop(plan, outline));
    std::ranges::rotate(outline, outline.begin() + draw_int(1, 3));
    RC_ASSERT(differences_between(before, write(with_worktop(plan, outline))) == std::vector<std::string>());
}

}  // namespace
}  // namespace cadconform::edigraph
