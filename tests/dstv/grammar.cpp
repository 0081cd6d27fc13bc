#include <tao/pegtl/contrib/analyze.hpp>

#include "formats/dstv/scanner.hpp"
#include "grammars/dstv.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

class PieceList final : public PieceHandler {
public:
    explicit PieceList(std::string_view text) {
        Fields fields;
        scan_file(text, fields, *this);
    }

    void take(Piece piece, std::string_view text) override {
        if (piece != Piece::header_end) {
            pieces.push_back(piece);
            joined += text;
        }
    }
    bool is_header_indented() const override { return true; }

    std::vector<Piece> pieces;
    std::string joined;
};

std::string without_line_breaks(std::string text) {
    std::erase_if(text, [](char byte) { return byte == '\r' || byte == '\n'; });
    return text;
}

TEST(Grammar, HasNoLoopThatMakesNoProgress) {
    EXPECT_EQ(tao::pegtl::analyze<grammar::dstv::file>(), 0U);
    EXPECT_EQ(tao::pegtl::analyze<grammar::dstv::qualified_comment>(), 0U);
}

TEST(Grammar, ABlocksCodeDecidesWhatItsLinesMustMatch) {
    const std::string text = "ST\n" + std::string(24, '\n') + "TO\n  1 -2\nSC\n  1 -2\nXY\n  1 -2\nEN\n";
    const std::vector<Piece> pieces = PieceList(text).pieces;
    EXPECT_EQ(std::vector(pieces.begin() + 25, pieces.end()),
              (std::vector{Piece::opening, Piece::data_line, Piece::opening, Piece::unreadable_line, Piece::opening,
                           Piece::unknown_line, Piece::end_line}));
}

RC_GTEST_PROP(Grammar, HandsOverAllOfAnyTextOnceAndInOrder, ()) {
    constexpr auto lines = std::to_array<std::string_view>(
        {"ST", " st", "EN", "EN x", "BO", "ak", "B1", "XY", "IN", "", " ", "**c", " **c", "  v 1 2 3", "  1.5", "a:b"});
    std::string text;
    for (int count = draw_int(0, 80); count > 0; --count) {
        text.append(draw_bool() ? draw_from(lines) : "  1").append(draw_from(std::array{"\n", "\r\n", "\r", ""}));
    }
    RC_ASSERT(without_line_breaks(PieceList(text).joined) == without_line_breaks(text));
}

}  // namespace
}  // namespace cadconform::dstv
