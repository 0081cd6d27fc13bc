#include "fuzz/properties.hpp"

#include <tao/pegtl/contrib/analyze.hpp>

#include "formats/pxml/canonical.hpp"
#include "formats/unicam/hooks.hpp"
#include "grammars/matching.hpp"
#include "grammars/unicam.hpp"
#include "tests/bvbs/converting.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::unicam {
namespace {

using namespace testing;

std::size_t draw_index(std::size_t size) {
    return static_cast<std::size_t>(draw_int(0, static_cast<int>(size) - 1));
}

Hook draw_hook() {
    const HookForm form = draw_from(std::array{HookForm::none, HookForm::upright, HookForm::folded});
    return {form, form != HookForm::none ? draw_int(60, 200) : 0.0, form == HookForm::folded ? draw_int(60, 200) : 0.0};
}

HookedBar draw_hooked_bar() {
    return {draw_bool() ? 90.0 * draw_int(-1, 2) : draw_int(-179, 180), 1.0 * draw_int(300, 6000), draw_hook(),
            draw_hook()};
}

/// The lines of a valid case, each with its end.
std::vector<std::string> draw_lines() {
    const std::string folder = project_path("corpus/unicam/valid/");
    std::vector<std::string> lines = split(read_bytes(folder + draw_from(files_below(folder))), '\n');
    std::erase(lines, "");
    for (std::string& line : lines) {
        line += '\n';
    }
    return lines;
}

FileResult check_lines(const std::vector<std::string>& lines) {
    return check_as("unicam", fmt::to_string(fmt::join(lines, "")));
}

TEST(Grammar, HasNoLoopThatMakesNoProgress) {
    EXPECT_EQ(tao::pegtl::analyze<grammar::unicam::file>(), 0U);
}

RC_GTEST_PROP(Grammar, MatchesWhatIsWrittenAndTheReaderFindsNoFaultInIt, ()) {
    const std::string text = convert(pxml::draw_wall(), "unicam").bytes;
    RC_ASSERT(grammar::matches<grammar::unicam::file>(text));
    RC_ASSERT(describe(check_as("unicam", text)).find(" unicam/") == std::string::npos);
}

RC_GTEST_PROP(Hooks, AreFoundWhicheverAnglesDescribeTheBar, ()) {
    const HookedBar bar = draw_hooked_bar();
    const auto found = HookedBar::of(canonicalise(bar.shape(), draw_up_to(pxml::CanonicalForm::separation)));
    RC_ASSERT(found.has_value());
    RC_ASSERT(found->angle == bar.angle);
    RC_ASSERT(found->shape() == bar.shape());
}

RC_GTEST_PROP(RoundTrip, BarsKeepTheirShapeAndPlaceToTheMillimetre, ()) {
    const pxml::BarShape shape = canonicalise(draw_hooked_bar().shape(), draw_up_to(pxml::CanonicalForm::separation));
    const double pitch = draw_int(-300, 300);
    const std::string text =
        convert(pxml::in_steel(pxml::bar_text(shape, 5) + pxml::alloc_text(0, pitch)), "unicam").bytes;
    const auto last_of = [&](pxml::Tag table, pxml::Tag tag) {
        const std::vector<double> numbers = numbers_in(text, table, tag);
        return numbers.empty() ? 0 : numbers.back();
    };
    const Point3 across = pxml::Frame().turned(last_of("Bar", "RotZ")).y * -1;
    const Point3 last = Point3{last_of("Bar", "X"), last_of("Bar", "Y"), last_of("Bar", "Z")} +
                        across * (last_of("Region", "Pitch") * last_of("Region", "IntervalCount"));
    RC_ASSERT(distance(last, shape.pitch_direction() * (4 * pitch)) < 1);
    RC_ASSERT(last_of("Segment", "L") == shape.segments.back().length);

    const Converted there = convert(text, "pxml");
    const Converted back = convert(there.bytes, "unicam");
    RC_ASSERT(there.losses.empty() && back.losses.empty());
    RC_ASSERT(back.bytes == text);
}

RC_GTEST_PROP(PlantedFaults, ALineThatIsLostOrDoubledIsAnError, ()) {
    std::vector<std::string> lines = draw_lines();
    const auto line = lines.begin() + static_cast<std::ptrdiff_t>(draw_index(lines.size()));
    if (draw_bool()) {
        lines.erase(line);
    } else {
        lines.insert(line, std::string(*line));
    }
    RC_ASSERT(check_lines(lines).verdict() >= Verdict::fails);
    RC_ASSERT(!fuzz::round_trip_holds("unicam", fmt::to_string(fmt::join(lines, ""))));
}

RC_GTEST_PROP(PlantedFaults, AShiftedNumberIsOneErrorOnItsLine, ()) {
    std::vector<std::string> lines = draw_lines();
    const std::size_t index = draw_index(lines.size());
    const std::size_t number = lines[index].find(" 0");
    RC_PRE(number < 24 || lines[index].find(" 09 ") != std::string::npos);  // The 0 of REFORCEM is in a text.
    if (draw_bool()) {
        lines[index].erase(number, 1);
    } else {
        lines[index].insert(number, " ");
    }
    const FileResult result = check_lines(lines);
    RC_ASSERT(rule_ids(result) == std::vector<std::string>{"unicam/column-malformed"});
    RC_ASSERT(result.findings.front().location.start.line == index + 1);
}

}  // namespace
}  // namespace cadconform::unicam
