#include <gtest/gtest.h>

#include "rules/dstv/series.hpp"

namespace cadconform::dstv {
namespace {

struct NamedSection {
    std::string_view name;
    std::string_view other_size;  ///< Of the same series.
    std::string_view code;
    std::array<double, 5> sizes;  ///< Height, flange width, flange and web thickness, radius.
};

Header header_of(const NamedSection& section) {
    Header header;
    header.code.value = profile_codes.find(section.code);
    header.length.value = 2000;
    header.height.value = section.sizes[0];
    header.flange_width.value = section.sizes[1];
    header.flange_thickness.value = section.sizes[2];
    header.web_thickness.value = section.sizes[3];
    header.radius.value = section.sizes[4];
    return header;
}

constexpr auto named_sections = std::to_array<NamedSection>({
    {"IPE 240", "IPE 220", "I", {240, 120, 9.8, 6.2, 15}},
    {"IPE300O", "IPE360O", "I", {304, 152, 12.7, 8, 15}},
    {"HE 100 A", "HE 100 B", "I", {96, 100, 8, 5, 12}},
    {"HEA1000", "HEA900", "I", {990, 300, 31, 16.5, 30}},
    {"HE-300-M", "HE-280-M", "I", {340, 310, 39, 21, 27}},
    {"HEM1000", "HEB1000", "I", {1008, 302, 40, 21, 30}},
    {"UNP220", "UNP240", "U", {220, 80, 12.5, 9, 12.5}},
    {"UB457x191x67", "UB457x191x98", "I", {453.4, 189.9, 12.7, 8.5, 10.2}},
    {"356x406x634 UC", "356x406x467 UC", "I", {474.6, 424, 77, 47.6, 15.2}},
    {"310UB32.0", "360UB44.7", "I", {298, 149, 8, 5.5, 13}},
    {"W14X90", "W14X120", "I", {356, 368, 18, 11.2, 15}},
    {"W360X134", "W460X134", "I", {356, 368, 18, 11.2, 15}},
    {"L4X3-1/2X5/16", "L4X3X5/16", "L", {101.6, 88.9, 7.94, 7.94, 9}},
    {"HSS6.625X0.280", "HSS6.625X0.375", "RO", {168.3, 168.3, 6.6, 6.6, 0}},
    {"PL1\"1/4", "PL1 1/2", "B", {300, 0, 0, 31.75, 0}},
    {"30Б1", "35Б1", "I", {298, 149, 8, 5.5, 13}},
    {"I30Ø1", "I35Ø1", "I", {294, 200, 12, 8, 13}},
    {"[16П", "[18П", "U", {160, 64, 8.4, 5, 8.5}},
    {"L75х6_8509_93", "L75х8_8509_93", "L", {75, 75, 6, 6, 9}},
    {"-8*120", "-10*120", "B", {120, 0, 0, 8, 0}},
    {"RH400*200*8*13", "RH400*200*13*8", "I", {400, 200, 13, 8, 13}},
    {"HM300×200×8×12", "HM350×250×9×14", "I", {294, 200, 12, 8, 13}},
    {"I25a", "I28a", "I", {250, 116, 13, 8, 10}},
    {"C125*50*20*2.3", "C125*50*20*3.2", "C", {125, 50, 2.3, 2.3, 0}},
    {"RHS 100/60/3,6", "RHS 100/50/3,6", "M", {100, 60, 3.6, 3.6, 0}},
    {"RD24", "RD20", "RU", {24, 0, 0, 0, 0}},
});

TEST(ProfileName, AgreesWithItsOwnSectionAndNotWithAnother) {
    for (const NamedSection& section : named_sections) {
        const Header header = header_of(section);
        const NameReading own = read_profile_name(section.name, header);
        EXPECT_TRUE(own.is_known && !own.contradiction) << section.name;
        EXPECT_TRUE(read_profile_name(section.other_size, header).contradiction.has_value()) << section.other_size;
    }
}

TEST(ProfileName, SaysNothingIfItIsNotUnderstood) {
    const Header header = header_of({.code = "L", .sizes = {70, 70, 7, 7, 9}});
    for (const char* name : {"", "L", "2L100x10", "L100x10 S355", "L1_5", "Z200", "M20x60", "1/0", "L1x2x3x4x5"}) {
        const NameReading reading = read_profile_name(name, header);
        EXPECT_TRUE(!reading.is_known && !reading.contradiction && reading.other_codes.empty()) << name;
    }
}

}  // namespace
}  // namespace cadconform::dstv
