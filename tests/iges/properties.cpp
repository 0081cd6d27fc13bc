#include "tests/support/properties.hpp"

#include <algorithm>

#include "formats/iges/writer.hpp"
#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;

/// A parameter of the first entity of a type.
Parameter& parameter_in(Model& model, int type_number, std::size_t number) {
    const auto is_wanted = [&](const Item& item) { return item.directory.type_number == type_number; };
    return std::ranges::find_if(model.items, is_wanted)->content.parameters.at(number);
}

void assert_only_finding(const Model& model, const std::string& rule) {
    RC_LOG() << write_model(model);
    RC_ASSERT(rule_ids(check_as("iges", write_model(model))) == std::vector{rule});
}

RC_GTEST_PROP(RoundTrip, ReadingWhatWasWrittenGivesTheSameModel, ()) {
    const Model model = draw_any_model();
    RC_LOG() << write_model(model);
    RC_ASSERT((model_of(write_model(model)) == model));
}

RC_GTEST_PROP(AnyModel, IsCheckedWithoutAFaultOfRecordsOrLayout, ()) {
    const FileResult result = check_as("iges", write_model(draw_any_model()));
    RC_ASSERT(result.unchecked_reason.empty());
    for (const std::string& id : rule_ids(result)) {
        RC_ASSERT(!id.starts_with("iges/parameter") && !id.starts_with("iges/record") &&
                  !id.starts_with("iges/value") && id != "iges/list-cut-short" && id != "iges/number-across-records");
    }
}

RC_GTEST_PROP(ValidModel, HasNoFinding, ()) {
    RC_ASSERT(describe(check_as("iges", write_model(draw_valid_model()))) == "");
}

RC_GTEST_PROP(ValidModel, MeansTheSameInAnyOrder, ()) {
    const Model model = draw_valid_model();
    Model shuffled = model;
    for (Item& item : shuffled.items) {
        std::swap(item,
                  shuffled.items[static_cast<std::size_t>(draw_int(0, static_cast<int>(model.items.size()) - 1))]);
    }
    RC_ASSERT(describe(check_as("iges", write_model(shuffled))) == "");
    RC_ASSERT(differences_between(write_model(model), write_model(shuffled)).empty());
}

RC_GTEST_PROP(PlantedFault, AGapIsFound, ()) {
    Model model = draw_valid_model();
    std::get<Real>(parameter_in(model, type::line, 1)).value += draw_real(0.02, 5);
    assert_only_finding(model, "iges/composite-gap");
}

RC_GTEST_PROP(PlantedFault, ABadArcIsFound, ()) {
    Model model = draw_valid_model();
    std::get<Real>(parameter_in(model, type::arc, 2)).value += draw_real(0.02, 1);
    assert_only_finding(model, "iges/arc-radii-differ");
}

RC_GTEST_PROP(PlantedFault, AScaledMatrixIsFound, ()) {
    Model model = draw_valid_model();
    std::get<Real>(parameter_in(model, type::matrix, 1)).value += draw_real(0.02, 3);
    assert_only_finding(model, "iges/matrix-not-orthonormal");
}

RC_GTEST_PROP(PlantedFault, ALostMemberIsFound, ()) {
    Model model = draw_valid_model();
    const auto is_line = [](const Item& item) { return item.directory.type_number == type::line; };
    model.items.erase(std::ranges::find_if(model.items, is_line));
    assert_only_finding(model, "iges/pointer-dangling");
}

// Only a file with the usual delimiters takes the scanner's short cut for plain numbers.
RC_GTEST_PROP(ValidModel, HasTheSameParametersWhateverItsDelimiters, ()) {
    const Model usual = draw_valid_model();
    Model other = usual;
    other.delimiters = {'|', '#'};
    other.global.parameters[0] = std::string("|");
    other.global.parameters[1] = std::string("#");
    RC_ASSERT(usual.delimiters == Delimiters{});
    RC_ASSERT((model_of(write_model(usual)).items == model_of(write_model(other)).items));
}

}  // namespace
}  // namespace cadconform::iges
