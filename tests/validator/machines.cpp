#include <algorithm>

#include "core/findings/machine.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/job.hpp"
#include "validator/configuration/machine_file.hpp"
#include "validator/registry.hpp"

namespace cadconform::testing {
namespace {

using Machines = Job;

struct Measured {
    std::string_view name;  ///< Of the keys.
    double value;
};

/// Expects each value to be within a limit that equals it, and past one that is a little tighter.
void expect_measures(std::string_view format, const std::string& bytes, const std::vector<Measured>& measures) {
    const auto quantities = format_named(format).machine_quantities;
    const auto messages_under = [&](const std::string& key, double limit) {
        const Machine machine = parse_machine("m.toml", fmt::format("[{}]\n{} = {}", format, key, limit));
        return describe(check_as(format, bytes, {.machine = std::make_shared<Machine>(machine)}));
    };
    for (const Quantity* quantity : quantities) {
        const auto measure = std::ranges::find(measures, quantity->name, &Measured::name);
        if (quantity->is_word()) {
            continue;
        }
        ASSERT_NE(measure, measures.end()) << quantity->name;
        const bool is_least = quantity->bounded == Bounded::below;
        const std::string key = is_least ? quantity->min_key() : quantity->max_key();
        EXPECT_FALSE(has(messages_under(key, measure->value), "/machine-")) << key;
        EXPECT_TRUE(has(messages_under(key, measure->value + (is_least ? 0.5 : -0.5)), "(" + key + ")"));
    }
}

TEST(Quantities, OfASteelPart) {
    const std::string beam = read_bytes(project_path("corpus/dstv/machine-mitre/pass-steep.nc1"));
    expect_measures("dstv", replaced(beam, "\nEN", "\n  v 930.00u 110.00 18.00\nEN"),
                    {{"length", 2400},
                     {"height", 300},
                     {"flange-width", 150},
                     {"thickness", 10.7},
                     {"hole-diameter", 22},
                     {"edge-distance", 110},
                     {"hole-spacing", 50},
                     {"mitre-angle", 45}});
}

const std::string laid_out_wall = R"(<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">
<DocInfo><MajorVersion>1</MajorVersion><MinorVersion>3</MinorVersion><Mode><ID>ProdLayout</ID><Val>true</Val></Mode></DocInfo>
<Order><Product><Slab><ProdX>3000</ProdX><ProdY>100</ProdY><ProdRotZ>90</ProdRotZ><SlabWeight>3000</SlabWeight>
<Outline Type="lot"><Height>200</Height><Shape><SVertex/><SVertex><X>3000</X></SVertex>
<SVertex><X>3000</X><Y>2000</Y></SVertex><SVertex><Y>2000</Y></SVertex></Shape></Outline>
<Steel Type="mesh">
<Bar><PieceCount>1</PieceCount><Diameter>10</Diameter><Y>100</Y><BendingDevice>40</BendingDevice>
<WeldingPoint GlobalID="w"><Position>1930</Position></WeldingPoint><WeldingPoint><Position>50</Position></WeldingPoint>
<WeldingPoint><Position>2050</Position><WeldingPointType>-17</WeldingPointType></WeldingPoint>
<Segment><L>2000</L></Segment><Segment GlobalID="s"><BendY>90</BendY><L>120</L></Segment></Bar>
<Bar><PieceCount>1</PieceCount><Diameter>10</Diameter><Y>175</Y><Segment><L>2500</L></Segment></Bar>
</Steel></Slab></Product></Order></PXML_Document>)";

TEST(Quantities, OfAPrecastElement) {
    expect_measures("pxml", laid_out_wall,
                    {{"bar-diameter", 10},
                     {"bar-length", 2500},
                     {"segment-length", 2000},
                     {"main-segment-length", 120},
                     {"bend-angle", 90},
                     {"bends", 1},
                     {"roller-diameter", 40},
                     {"bend-to-weld", 70},
                     {"welding-points", 2},
                     {"bar-spacing", 75},
                     {"mesh-length", 2500},
                     {"mesh-width", 75},
                     {"mesh-weight", 2.85},
                     {"element-length", 2000},
                     {"element-width", 3000},
                     {"element-thickness", 200},
                     {"element-weight", 3000},
                     {"pallet-length", 3000},
                     {"pallet-width", 3100}});
}

TEST(Quantities, OfAToolPathInInches) {
    expect_measures(
        "cldata",
        "PARTNO A\nUNITS/INCHES\nMULTAX/ON\nLOADTL/7\nSPINDL/RPM,1000,CLW\nFEDRAT/0.01,IPR\nGOTO/1,0,0,0,0,1\n"
        "CIRCLE/0,0,0,0,0,1,1\nGOTO/-1,0,0,0,0,1\nGOTO/-1,0,3,0.7071068,0,0.7071068\nFINI\n",
        {{"x-travel", 50.8},
         {"y-travel", 25.4},
         {"z-travel", 76.2},
         {"tool-tilt", 45},
         {"feed-rate", 254},
         {"spindle-speed", 1000},
         {"tool-number", 7}});
}

TEST_F(Machines, FeedbackNamesTheStretchAndTheOtherItem) {
    write("wall.pxml", laid_out_wall);
    write("m.toml", "pxml = {min-bend-to-weld = 80}");
    const std::string feedback = run("check wall.pxml --machine m.toml --format pxml-feedback").out;
    for (const std::string_view part : {"ItemType=\"Segment\" GlobalID=\"s\">\n    <MessageType>error<",
                                        R"(T="HltBarTIntvl" V="2000;2120")", R"(T="RefItem_WeldingPoint" V="w")"}) {
        EXPECT_TRUE(has(feedback, part));
    }
    EXPECT_EQ(describe(check_as("pxml", feedback)), "");
}

TEST_F(Machines, ALimitMakesAFileSuspectAndIsRecorded) {
    write("plant/line.toml", "name = 'Line 2'\n[dstv]\nmax-length = 300\nprofile-codes = ['i', 'U']");
    write("cadconform.toml", "machine = 'plant/line.toml'");
    const Outcome outcome = run("check job/good.nc1 --also json=r.json --also html=r.html");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(has(outcome.out, "length is 400 mm; Line 2 takes at most 300 mm (max-length)"));
    EXPECT_TRUE(has(outcome.out, R"(profile code is "B"; Line 2 takes only i, U)"));
    EXPECT_EQ(query("r.json", "r['files'][0]['verdict'], r['files'][0]['suspect']"), "conforms True");
    expect_valid("r.json", project_path("schemas/result-1.schema.json"));
    const std::string page = read("r.html");
    EXPECT_TRUE(has(page, "Can the machine make it?"));
    EXPECT_FALSE(has(page.substr(page.find(R"(<section id="clauses")")), "dstv/machine-"));
    EXPECT_EQ(shell("rm -r plant cadconform.toml; cadconform verify r.json").status, 0);
}

TEST_F(Machines, AWrongProfileIsRefusedWithItsLine) {
    const std::vector<std::pair<std::string_view, std::string_view>> cases{
        {"[dstv]\nmax-lengt = 3", "did you mean max-length?"},
        {"\n[iges]", "m.toml:2: "},
        {"[dstv]\nmax-length = 'long'", "m.toml:2: max-length takes a number"},
        {"[dstv]\nmax-length = 3\nmin-length = 4", "min-length is more than max-length"},
        {"[dstv]\nfaces = ['top']", R"(m.toml:2: faces takes v, o, u, h, not "top")"},
        {"[pxml]\nbar-diameters = []", "m.toml:2: bar-diameters allows nothing"},
    };
    for (const auto& [profile, complaint] : cases) {
        write("m.toml", profile);
        expect_refusal("check job --machine m.toml", complaint);
    }
}

}  // namespace
}  // namespace cadconform::testing
