#include "fuzz/properties.hpp"

#include <tao/pegtl/contrib/analyze.hpp>

#include "formats/bvbs/shapes.hpp"
#include "grammars/bvbs.hpp"
#include "grammars/matching.hpp"
#include "tests/bvbs/converting.hpp"
#include "tests/bvbs/records.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::bvbs {
namespace {

using namespace testing;

/// A record as the writer would write it, without its checksum.
std::string draw_record() {
    const int diameter = draw_from(std::array{8, 10, 12, 16, 20});
    std::string shape;
    double length = 0;
    for (int left = draw_int(1, 6); left > 0; --left) {
        const int size = draw_int(300, 3000);
        const int arc = draw_int(0, 4) == 0 ? draw_int(20, 120) : 0;
        shape += arc != 0 ? fmt::format("r{}@w{}@", size, arc) : fmt::format("l{}@", size);
        shape += fmt::format("w{}@", left > 1 ? draw_int(1, 180) * (draw_bool() ? 1 : -1) : 0);
        length += arc != 0 ? size * to_radians(arc) : size;
    }
    return fmt::format("BF2D@HjP@r1@ia@p{}@l{:.0f}@n{}@e{:.3f}@d{}@gB500B@s{}@v@G{}", draw_int(1, 99), length,
                       draw_int(5, 99), weight_of(diameter, length), diameter, 4 * diameter, shape);
}

std::string draw_schedule() {
    std::string text;
    for (int left = draw_int(1, 3); left > 0; --left) {
        text += sealed(draw_record());
    }
    return text;
}

TEST(Grammar, HasNoLoopThatMakesNoProgress) {
    using namespace grammar::bvbs;
    using contents = sor<helix_shape, mesh_shape, spatial_shape, spacers, mesh_bars, couplers>;
    EXPECT_EQ(tao::pegtl::analyze<file>(), 0U);
    EXPECT_EQ(tao::pegtl::analyze<contents>(), 0U);
}

RC_GTEST_PROP(Grammar, AcceptsAFileJustIfTheReaderFindsEveryRecordWellFormed, ()) {
    std::string text = draw_schedule();
    text[static_cast<std::size_t>(draw_int(0, static_cast<int>(text.size()) - 1))] = draw_from(std::string("@Cl1\n\t"));
    const FileResult result = check_as("bvbs", text);
    RC_PRE(result.unchecked_reason.empty());
    const bool is_malformed = std::ranges::count(rule_ids(result), "bvbs/record-malformed") > 0;
    RC_ASSERT(grammar::matches<grammar::bvbs::file>(text) != is_malformed);
}

RC_GTEST_PROP(RoundTrip, AScheduleComesBackFromPxmlAsItWas, ()) {
    const std::string text = draw_schedule();
    RC_ASSERT(describe(check_as("bvbs", text)).empty());
    const Converted there = convert(text, "pxml");
    const Converted back = convert(there.bytes, "bvbs");
    RC_ASSERT(there.losses.empty() && back.losses.empty());
    RC_ASSERT(differences_between(text, there.bytes).empty());
    RC_ASSERT(back.bytes == text);
}

RC_GTEST_PROP(RoundTrip, VectorsKeepTheirDirections, ()) {
    std::vector<Located<Point3>> vectors;
    for (int left = draw_int(1, 5); left > 0; --left) {
        vectors.push_back({{100.0 * draw_int(-3, 3), 100.0 * draw_int(-3, 3), 100.0 * draw_int(-3, 3)}});
        RC_PRE(vectors.back().value != Point3());
    }
    const std::optional<LocatedShape> located = shape_of(vectors);
    RC_PRE(located.has_value());
    RC_ASSERT(std::ranges::equal(vectors_of(located->shape), vectors, [](Point3 back, const Located<Point3>& given) {
        return distance(back, given.value) < 1e-5;
    }));
}

RC_GTEST_PROP(Export, AnyBarIsWrittenWithoutAnErrorOrNamedAsLost, ()) {
    const std::string straight = pxml::bar_text({.segments = {{.length = 900}}});
    const std::string document = pxml::in_steel(straight + pxml::bar_text(pxml::draw_bar()));
    RC_ASSERT(rule_ids(check_as("bvbs", convert(document, "bvbs").bytes), Severity::error).empty());
    RC_ASSERT(!fuzz::round_trip_holds("pxml", document));
}

RC_GTEST_PROP(PlantedFaults, AChangedDigitIsFoundByTheChecksum, ()) {
    std::string text = draw_schedule();
    const std::size_t at = text.find_first_of("0123456789", static_cast<std::size_t>(draw_int(5, 60)));
    text[at] = static_cast<char>('0' + (text[at] - '0' + draw_int(1, 9)) % 10);
    RC_ASSERT(rule_ids(check_as("bvbs", text), Severity::error) == std::vector<std::string>{"bvbs/checksum-wrong"});
}

RC_GTEST_PROP(PlantedFaults, AnExportersFaultIsFoundThoughTheChecksumIsRight, ()) {
    struct Planted {
        std::string_view old;
        std::string_view replacement;
        std::string_view rule;
    };
    const auto [old, replacement, rule] = draw_from(std::to_array<Planted>({
        {"@d", "@d0.0", "bvbs/weight-mismatch"},
        {"@e", "@e900", "bvbs/weight-mismatch"},
        {"@n", "@n-", "bvbs/number-malformed"},
        {"@v@", "@v@d6@", "bvbs/field-repeated"},
        {"@G", "@Gw90@", "bvbs/geometry-malformed"},
        {"@G", "@Gl100@w0@G", "bvbs/block-misplaced"},
        {"@G", "@Gl15@w90@l500@w0@", "pxml/segment-too-short"},
    }));
    const FileResult result = check_as("bvbs", sealed(replaced(draw_record(), old, replacement)));
    RC_ASSERT(std::ranges::count(rule_ids(result), rule) == 1);
}

}  // namespace
}  // namespace cadconform::bvbs
