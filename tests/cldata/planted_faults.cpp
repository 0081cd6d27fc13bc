// Plants realistic faults at seeded places of the valid examples, and sees each found by its rule.

#include <array>
#include <random>

#include <gmock/gmock.h>

#include "tests/support/variants.hpp"

namespace cadconform::cldata {
namespace {

/// The first `old` of a line that starts with `opening` becomes `replacement`. Without `old` the whole line does.
struct Planting {
    std::string_view opening;
    std::string_view old;
    std::string_view replacement;
    std::string_view rule;
};

constexpr std::array plantings{
    Planting{"GOTO", "GOTO", "GOT0", "word-misspelt"},
    Planting{"CIRCLE", "CIRCLE", "CIRLCE", "word-misspelt"},
    Planting{"RAPID", "RAPID", "RAPD", "word-misspelt"},
    Planting{"GOTO", ",", " ", "statement-malformed"},
    Planting{"GOTO", "0,", "O,", "statement-malformed"},
    Planting{"MOVARC", "0,", "0;", "statement-malformed"},
    Planting{"SPINDL", "00", "O0", "value-unreadable"},
    Planting{"COOLNT", "FLOOD", "'FLOOD", "value-unreadable"},
    Planting{"FEDRAT", "MMPM", "RPM", "command-malformed"},
    Planting{"SPINDL", "CLW", "CWL", "command-malformed"},
    Planting{"SPINDL", "", "SPINDL/RPM,CLW", "command-malformed"},
    Planting{"FEDRAT", "", "FEDRAT/0,PERMIN", "feed-rate-invalid"},
    Planting{"FEDRAT", "MMPM", "MMPR", "feed-rate-invalid"},
    Planting{"CYCLE/DEEP2", "MMPM,90.", "MMPM,0", "feed-rate-invalid"},
    Planting{"UNIT", "MM", "INCHES", "feed-unit-conflict"},
    Planting{"FINI", "", "UNITS/FEET\nFINI", "units-changed"},
    Planting{"SPINDL", "CLW", "CLW\nSPINDL/OFF", "spindle-off"},
    Planting{"CYCLE/OFF", "", "", "cycle-not-closed"},
    Planting{"CYCLE/DEEP2", "", "", "cycle-incomplete"},
    Planting{"CUTCOM/ OFF", "", "", "cutcom-left-on"},
    Planting{"CIRCLE", "COUNTERCLOCKWISE", "CLOCKWISE", "arc-reversed"},
    Planting{"0.0000, 0.0000, 1.0000,", " 1.0000", " -1.0000", "arc-reversed"},
    Planting{"CSYS", "1.", "0", "frame-degenerate"},
    Planting{"GOTO / 20.0000, -5.0000, -2", "GOTO", "GOTO/12,-5,-2\nGOTO/14,-5,-2\nGOTO/16,5,-2\nGOTO/18,-5,-2\nGOTO",
             "coordinate-slipped"},
    Planting{"GOTO / 20.0000, -15.0000, -4", "-15.0000", "-150000", "point-far-away"},
    Planting{"GOTO / 20.0000, -15.0000, 25", " 25", " -25", "rapid-below-cuts"},
    Planting{"GOTO / 10.0000, 75", "GOTO", "RAPID\nGOTO", "rapid-in-cut"},
    Planting{"GOTO / 10.0000, 75", "-2.0000", "-2.0000, 0, 0, -1\nGOTO / 10, 75, -2, 0, 0, 1", "tool-axis-flips"},
};

std::vector<std::string> valid_examples() {
    std::vector<std::string> texts{testing::example_file("cover-outline.ncl")};
    for (const char* name : {"creo.ncl.1", "solidworks.apt", "camworks.clt", "movarc.apt", "catia-helix.aptsource"}) {
        texts.push_back(testing::read_bytes(testing::project_path("corpus/cldata/valid/pass-") + name));
    }
    return texts;
}

/// The text with this fault, once for each line that can take it.
std::vector<std::string> variants_of(const std::string& text, const Planting& planting) {
    std::vector<std::string> variants;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = take_line(rest);
        const std::string_view old = planting.old.empty() ? line : planting.old;
        if (const std::size_t place = line.find(old);
            line.starts_with(planting.opening) && place != std::string_view::npos) {
            const auto offset = static_cast<std::size_t>(line.data() - text.data()) + place;
            variants.push_back(std::string(text).replace(offset, old.size(), planting.replacement));
        }
    }
    return variants;
}

TEST(PlantedFaults, AreEachFoundByTheirRule) {
    const std::vector<std::string> examples = valid_examples();
    std::mt19937 dice(3592);
    for (const Planting& planting : plantings) {
        std::size_t planted = 0;
        for (const std::string& example : examples) {
            const std::vector<std::string> variants = variants_of(example, planting);
            if (!variants.empty()) {
                const std::string& faulty = variants[dice() % variants.size()];
                EXPECT_THAT(testing::rule_ids(testing::check_as("cldata", faulty), Severity::warning),
                            ::testing::Contains(fmt::format("cldata/{}", planting.rule)))
                    << faulty;
                ++planted;
            }
        }
        EXPECT_GT(planted, 0U) << planting.opening;
    }
}

TEST(PlantedFaults, AreAbsentFromTheExamples) {
    for (const std::string& example : valid_examples()) {
        EXPECT_EQ(testing::describe(testing::check_as("cldata", example)), "");
    }
}

}  // namespace
}  // namespace cadconform::cldata
