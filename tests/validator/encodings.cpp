#include <gmock/gmock.h>

#include "core/text/code_pages.hpp"
#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

std::string saved_as(std::string_view code_page, std::string_view text) {
    return Encoding::named(code_page).value().encode(text).value();
}

using Encodings = Job;

TEST(CodePages, NamesMeanTheTablesOfWindows) {
    for (const std::string_view name : {"cp932", "shift_jis", "cp936", "CP949", "cp950", "cp866"}) {
        EXPECT_EQ(Encoding::named(name)->decode("\\~\x1A\x1C\x7F"), "\\~\x1A\x1C\x7F") << name;
        EXPECT_EQ(saved_as(name, "\\~\x1A\x1C\x7F"), "\\~\x1A\x1C\x7F") << name;
    }
    EXPECT_EQ(Encoding::named("cp949")->decode("\x8C\x63"), "똠");
}

TEST(CodePages, TheBytesShowTheLikelyOne) {
    const std::vector<std::pair<std::string_view, std::string_view>> texts{{"windows-1251", "Балка Б-12, сталь"},
                                                                           {"cp866", "Балка перекрытия"},
                                                                           {"gbk", "钢梁 12 连接板"},
                                                                           {"cp949", "보 철골 기둥"},
                                                                           {"shift_jis", "鉄骨プレート"},
                                                                           {"cp950", "鋼樑 連接板 工程"}};
    for (const auto& [code_page, text] : texts) {
        EXPECT_THAT(likely_code_pages(saved_as(code_page, text)), ::testing::Contains(code_page));
    }
    for (const std::string_view western : {"Träger Größe Fußplatte 45°", "Poutre métallique à l'étage",
                                           "ÄUSSERE STÜTZE, TRÄGER ÜBER TÜR", "Ligação, fundação", "ä"}) {
        EXPECT_THAT(likely_code_pages(saved_as("windows-1252", western)), ::testing::IsEmpty()) << western;
    }
}

TEST_F(Encodings, AGuessIsSaidAndCanBeCorrected) {
    write("part.nc1", saved_as("windows-1251", replaced(good_part(), "\nEN", "\n** Балка перекрытия\nEN")));
    constexpr std::string_view guess =
        "read as windows-1252; the bytes look like windows-1251, which --encoding can name";
    EXPECT_TRUE(has(run("check part.nc1").out, guess));
    EXPECT_TRUE(has(run("convert part.nc1 -o part.xml").err, guess));
    EXPECT_FALSE(has(run("check part.nc1 --encoding windows-1251").out, "was read as"));
    EXPECT_FALSE(has(run("convert part.nc1 -o part.xml --encoding windows-1251").err, "read as"));
    EXPECT_FALSE(has(run("check job").out, "was read as"));
}

TEST_F(Encodings, FixKeepsTheBytesOfAMultiByteCodePage) {
    // Shift JIS has a second code for this character, and none for the byte after it.
    const std::string fine = replaced(good_part(), "\nEN", "\n** \xED\x40\xA0\nEN") + "\x1A";
    write("part.nc1", replaced(fine, "\n  v", "\nv"));
    EXPECT_TRUE(has(run("fix part.nc1 --encoding cp932").out, "Fixed 1 finding"));
    EXPECT_EQ(read("part.nc1"), fine);
}

TEST_F(Encodings, NamesInAnArchiveFollowTheEncoding) {
    const auto name_under = [&](std::string_view encoding, const std::string& stored) {
        const std::string placeholder(stored.size(), 'Q');
        write(placeholder + ".nc1", good_part());
        shell(fmt::format("/usr/bin/python3 -m zipfile -c a.zip {}.nc1", placeholder));
        write("a.zip", replaced(replaced(read("a.zip"), placeholder, stored), placeholder, stored));
        const std::string text = run(fmt::format("check a.zip --encoding {}", encoding)).out;
        return text.substr(0, text.find(".nc1"));
    };
    EXPECT_EQ(name_under("cp866", saved_as("cp866", "Балка")), "a.zip/Балка");
    EXPECT_EQ(name_under("windows-1251", saved_as("cp866", "Балка")), "a.zip/Балка");
    EXPECT_EQ(name_under("cp1251", saved_as("cp1251", "Балка")), "a.zip/Балка");
    EXPECT_EQ(name_under("cp932", saved_as("cp932", "表示板")), "a.zip/表示板");
    EXPECT_EQ(name_under("cp936", saved_as("cp936", "钢梁")), "a.zip/钢梁");
}

TEST_F(Encodings, AnIncludeFindsANameThatMacOsDecomposed) {
    const auto document = [](std::string_view content) {
        return fmt::format(
            R"(<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1"><DocInfo><MajorVersion>1</MajorVersion>)"
            "<MinorVersion>3</MinorVersion></DocInfo><Order>{}</Order></PXML_Document>",
            content);
    };
    write("wall/Su\u0308d/Tra\u0308ger.pxml", document("<OrderNo>7</OrderNo>"));
    write("wall/main.pxml", document("<Include>S\u00FCd/Tr\u00E4ger.pxml</Include>"));
    shell("LC_ALL=C.UTF-8 /usr/bin/python3 -m zipfile -c wall.zip wall");
    for (const std::string_view place : {"wall", "wall.zip"}) {
        run(fmt::format("check {} --format json -o r.json", place));
        EXPECT_EQ(query("r.json", "r['summary']['fails'], len(r['files'][1]['companions'])"), "0 1") << read("r.json");
    }
}

}  // namespace
}  // namespace cadconform::testing
