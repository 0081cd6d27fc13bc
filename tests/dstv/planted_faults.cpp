// Realistic faults, planted in every valid example that can take them. Each must be found in both forms.

#include <algorithm>
#include <random>

#include <gmock/gmock.h>

#include "formats/dstv/reader.hpp"
#include "formats/dstv/stock.hpp"
#include "formats/dstv/tolerances.hpp"
#include "formats/dstv/writer.hpp"
#include "formats/xnc/writer.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

std::vector<Part> valid_parts() {
    std::vector<std::string> texts{example_file("beam-b7.nc1")};
    for (const char* folder : {"valid", "faces-disagree", "lengths-in-inches", "needless-outer-contour"}) {
        const std::string path = project_path(fmt::format("corpus/dstv/{}/", folder));
        for (const std::string& name : files_below(path)) {
            if (name.starts_with("pass-")) {
                texts.push_back(read_bytes(path + name));
            }
        }
    }
    std::vector<Part> parts;
    for (const std::string& text : texts) {
        Findings findings;
        parts.push_back(read_nc(Source("part.nc1", text), std::nullopt, findings));
    }
    return parts;
}

void add_hole(Part& part, Face face, Point point) {
    Block block{.code = {.kind = BlockKind::holes}};
    block.add(Hole{.place = {face, Reference::bottom, point}, .diameter = 12});
    part.blocks.push_back(std::move(block));
}

bool is_beam(const Part& part) {
    return part.header.code.value == ProfileCode::i;
}

bool is_standard(const Part& part) {
    return part.header.code.value != ProfileCode::special;
}

bool has_web_contour(const Part& part) {
    const Block* first = part.find(BlockKind::outer_contour);
    return first != nullptr && first->all<ContourPoint>()[0].place.face == Face::front &&
           (is_beam(part) || part.header.is_plate());
}

struct PlantedFault {
    std::string_view rule;
    bool (*applies)(const Part&);

    /// `size` is from 0 to 1.
    void (*plant)(Part&, double size);
};

constexpr auto planted_faults = std::to_array<PlantedFault>({
    {"dstv/header-exceeds-contours", has_web_contour,
     [](Part& part, double size) { *part.header.length.value += 5 + 695 * size; }},
    {"dstv/header-exceeds-contours", has_web_contour,
     [](Part& part, double size) {
         *part.header.length.value += 5 + 695 * size;
         const auto contour =
             std::ranges::find(part.blocks, BlockKind::outer_contour, [](const Block& each) { return each.code.kind; });
         std::get<std::vector<ContourPoint>>(contour->items).pop_back();
     }},
    {"dstv/hole-off-material", [](const Part& /*part*/) { return true; },
     [](Part& part, double size) { add_hole(part, Face::front, {*stock_length(part.header) + 400 * size, 30}); }},
    {"dstv/hole-off-material", is_standard,
     [](Part& part, double size) { add_hole(part, Face::front, {300, 5 * size}); }},
    {"dstv/hole-off-material",
     [](const Part& part) { return is_beam(part) && part.find(BlockKind::outer_contour) == nullptr; },
     [](Part& part, double size) {
         part.header.web_start_mitre.value = -30 - 30 * size;
         add_hole(part, Face::top, {40, 30});
     }},
    {"dstv/hole-runs-into-plate", is_beam,
     [](Part& part, double size) {
         add_hole(part, Face::bottom, {700, *part.header.flange_width.value / 2 + 5 * size});
     }},
    {"dstv/hole-runs-into-plate", is_beam,
     [](Part& part, double size) { add_hole(part, Face::front, {700, 7 + 5 * size}); }},
    {"dstv/holes-overlap", is_beam,
     [](Part& part, double size) {
         add_hole(part, Face::front, {750, 60});
         add_hole(part, Face::back, {751 + 10 * size, 60});
     }},
    {"dstv/name-contradicts-section", is_beam,
     [](Part& part, double size) { *part.header.height.value *= 1.25 + size; }},
    {"dstv/name-contradicts-section", [](const Part& part) { return part.header.is_plate(); },
     [](Part& part, double size) { *part.header.web_thickness.value += 1 + 10 * size; }},
    {"dstv/web-and-flange-exchanged", is_beam,
     [](Part& part, double /*size*/) { std::swap(part.header.web_thickness, part.header.flange_thickness); }},
    {"dstv/weight-", is_standard, [](Part& part, double size) { *part.header.weight.value *= 1.6 + size; }},
    {"dstv/paint-surface-wrong", is_standard,
     [](Part& part, double size) { *part.header.paint_surface.value *= 5 + 5 * size; }},
    {"dstv/profile-code-mismatch", is_beam,
     [](Part& part, double /*size*/) { part.header.code.value = ProfileCode::u; }},
    {"dstv/lengths-in-inches", is_standard,
     [](Part& part, double /*size*/) {
         Header& header = part.header;
         for (Measure* each : {&header.length, &header.height, &header.flange_width, &header.flange_thickness,
                               &header.web_thickness, &header.radius}) {
             *each->value /= 25.4;
         }
     }},
});

TEST(RealisticFault, IsFoundInEveryValidExampleThatCanTakeIt) {
    const std::vector<Part> parts = valid_parts();
    std::mt19937 random(17);
    for (const PlantedFault& fault : planted_faults) {
        EXPECT_TRUE(std::ranges::any_of(parts, fault.applies)) << fault.rule;
        for (Part part : parts) {
            if (!fault.applies(part)) {
                continue;
            }
            fault.plant(part, static_cast<double>(random() % 101) / 100);
            const auto has_rule = ::testing::Contains(::testing::StartsWith(std::string(fault.rule)));
            EXPECT_THAT(rule_ids(check_as("dstv", write_nc(part)), Severity::warning), has_rule) << write_nc(part);
            EXPECT_THAT(rule_ids(check_as("xnc", xnc::write_xnc(part, Tolerances().rounding).bytes), Severity::warning),
                        has_rule);
        }
    }
}

}  // namespace
}  // namespace cadconform::dstv
