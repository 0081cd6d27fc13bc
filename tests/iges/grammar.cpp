// The reader against the grammar, where it takes a short cut or recovers.

#include <tao/pegtl/contrib/analyze.hpp>

#include "formats/iges/decoder.hpp"
#include "formats/iges/reader.hpp"
#include "formats/iges/writer.hpp"
#include "grammars/iges.hpp"
#include "grammars/matching.hpp"
#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;
namespace production = grammar::iges;

TEST(Grammar, HasNoLoopThatMakesNoProgress) {
    using tao::pegtl::analyze;
    EXPECT_EQ(analyze<production::file>(), 0U);
    EXPECT_EQ(analyze<production::global_list>(), 0U);
    EXPECT_EQ(analyze<production::upper_fields>(), 0U);
    EXPECT_EQ(analyze<production::lower_fields>(), 0U);
    EXPECT_EQ(analyze<production::date>(), 0U);
}

RC_GTEST_PROP(Grammar, AcceptsWhatTheWriterWrites, ()) {
    Source source("part.igs", write_model(draw_any_model()));
    RC_ASSERT(grammar::matches<production::file>(source.text()));
    Findings findings;
    production::Choices choices;
    RC_ASSERT(grammar::matches<production::global_list>(read_file(source, {}, findings).global.list.text, choices));
}

RC_GTEST_PROP(Grammar, TheScannerReadsWithoutComplaintExactlyItsLists, ()) {
    constexpr auto pieces = std::to_array<std::string_view>(
        {",", ",", ",", ",", "1", "25", "-", ".", "2.5", "E3", "D-2", " ", "1H", "2H", "a", ";"});
    std::string list;
    for (int count = draw_int(0, 6); count > 0; --count) {
        list += pieces.at(static_cast<std::size_t>(draw_int(0, static_cast<int>(pieces.size()) - 1)));
    }
    Model model = empty_model();
    add_item(model, type::point, {}).content = {.records = {"116," + list + ";"}};
    Source source("part.igs", write_model(model));
    Findings findings;
    const File file = read_file(source, Dialect::iges, findings);
    Reporter reporter(findings);
    Scanner scanner(file, Dialect::iges, reporter);
    ValueList scanned;
    scanner.join(file.entities.data(), scanned);
    scanner.scan({}, scanned);
    RC_LOG() << list;
    RC_PRE(std::ranges::count(findings.listed(), "iges/number-out-of-range",
                              [](const Finding& finding) { return finding.rule->id; }) == 0);
    production::Choices choices;
    RC_ASSERT(grammar::matches<production::parameter_list>(scanned.text, choices) == findings.listed().empty());
}

}  // namespace
}  // namespace cadconform::iges
