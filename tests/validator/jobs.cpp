#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

class Jobs : public Job {
protected:
    /// The JSON of one job, which is expected of several too.
    std::string same_for_any(std::string_view arguments) const {
        const std::string alone = run(fmt::format("check {} --format json --jobs 1", arguments)).out;
        EXPECT_EQ(run(fmt::format("check {} --format json --jobs 7", arguments)).out, alone);
        return alone;
    }

    /// Over a megabyte of walls, each with one change, and with `ending` after them.
    void write_walls(std::string_view old, std::string_view replacement, std::string_view ending = {}) const {
        const std::string wall = read_bytes(project_path("corpus/examples/wall-w1.pxml"));
        const std::size_t begin = wall.find("<Product ");
        const std::size_t end = wall.find("</Order>");
        std::string walls = wall.substr(0, begin);
        for (int count = 0; count < 200; ++count) {
            walls += replaced(wall.substr(begin, end - begin), old, replacement);
        }
        write("walls.pxml", fmt::format("{}{}{}", walls, ending, wall.substr(end)));
    }
};

TEST_F(Jobs, ManyFilesGiveTheSameJsonWhichFitsItsSchema) {
    write("r.json", same_for_any(fmt::format("'{}' missing", project_path("corpus/dstv"))));
    EXPECT_EQ(query("r.json", "len(r['files']) > 100"), "True");
    expect_valid("r.json", project_path("schemas/result-1.schema.json"));
}

TEST_F(Jobs, OneLargePxmlFileGivesTheSameFindingsOfSchemaAndRules) {
    write_walls("<X>4200</X>", "<X>far</X><!-- é --><I_Own a='1'/>");
    EXPECT_TRUE(has(same_for_any("walls.pxml"), "pxml/invalid-value"));
    write_walls("<PieceCount>1<", "<PieceCount>-1<");
    EXPECT_TRUE(has(same_for_any("walls.pxml --max-findings 3"),
                    R"({"rule":"pxml/negative-size","severity":"warning","count":200,)"));
}

TEST_F(Jobs, OneLargePxmlFileBreaksOffAtTheSamePlace) {
    write_walls("", "", "<Product></Slab>");
    EXPECT_TRUE(has(same_for_any("walls.pxml"), "pxml/not-well-formed"));
    std::string deep;
    for (int depth = 0; depth < 1000; ++depth) {
        deep += "<I_Own>";
    }
    write_walls("<PieceCount>", deep + "<PieceCount>");
    EXPECT_TRUE(has(same_for_any("walls.pxml"), "XML depth limit"));
}

TEST_F(Jobs, TheFacesOfOneIgesFileGiveTheSameResult) {
    for (const std::string& name : files_below(project_path("corpus/iges/valid"))) {
        const std::string file = project_path("corpus/iges/valid/" + name);
        EXPECT_TRUE(has(same_for_any(fmt::format("'{}' --profile iges-quality", file)), "iges-quality"));
    }
}

}  // namespace
}  // namespace cadconform::testing
