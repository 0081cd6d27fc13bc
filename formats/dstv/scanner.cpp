#include "formats/dstv/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <stdexcept>
#include <string>

#include "core/text/numbers.hpp"
#include "formats/dstv/model.hpp"
#include "grammars/dstv.hpp"
#include "grammars/matching.hpp"

namespace cadconform::dstv {
namespace {

namespace pegtl = tao::pegtl;
namespace production = grammar::dstv;
using grammar::matches;

void advance_past(std::string_view value, Fields& fields) {
    fields.read_to = value.data() + value.size();
}

void start_line_at(std::string_view line, Fields& fields) {
    fields.numbers.clear();
    fields.face = fields.reference = fields.letter = fields.slot_mark = fields.label = fields.with_comma = {};
    fields.text.reset();
    fields.read_to = line.data();
}

std::optional<double> parse_with_comma(std::string_view text) {
    std::string with_point(text);
    std::ranges::replace(with_point, ',', '.');
    return parse_real(with_point);
}

[[gnu::noinline]] bool keep_number(std::string_view text, Fields& fields) {
    auto value = parse_real(text);
    if (!value) {
        value = parse_with_comma(text);
        fields.with_comma = fields.with_comma.empty() ? text : fields.with_comma;
    }
    if (!value || std::abs(*value) > largest_number) {
        return false;
    }
    fields.numbers.push_back({*value, text});
    advance_past(text, fields);
    return true;
}

template <typename Production>
struct Collect : pegtl::nothing<Production> {};

template <std::derived_from<production::number> Production>
struct Collect<Production> {
    static bool apply(const auto& input, Fields& fields, auto&... /*handler*/) {
        return keep_number(input.string_view(), fields);
    }
};

template <auto Member>
struct Keep {
    static void apply(const auto& input, Fields& fields, auto&... /*handler*/) {
        fields.*Member = input.string_view();
        advance_past(input.string_view(), fields);
    }
};

// clang-format off
template <> struct Collect<production::face>      : Keep<&Fields::face> {};
template <> struct Collect<production::reference> : Keep<&Fields::reference> {};
template <> struct Collect<production::hole_kind> : Keep<&Fields::letter> {};
template <> struct Collect<production::notch>     : Keep<&Fields::letter> {};
template <> struct Collect<production::mark_flag> : Keep<&Fields::letter> {};
template <> struct Collect<production::boundary>  : Keep<&Fields::letter> {};
template <> struct Collect<production::slot_mark> : Keep<&Fields::slot_mark> {};
template <> struct Collect<production::label>     : Keep<&Fields::label> {};
template <> struct Collect<production::key>       : Keep<&Fields::label> {};
template <> struct Collect<production::text>      : Keep<&Fields::text> {};
// clang-format on

template <Piece Kind>
struct Hand {
    static void apply(const auto& input, Fields& /*fields*/, PieceHandler& handler) {
        std::string_view text = input.string_view();
        while (Kind != Piece::further_part && (text.ends_with('\n') || text.ends_with('\r'))) {
            text.remove_suffix(1);
        }
        handler.take(Kind, text);
    }
};

// clang-format off
template <> struct Collect<production::comment>           : Hand<Piece::comment> {};
template <> struct Collect<production::indented_comment>  : Hand<Piece::indented_comment> {};
template <> struct Collect<production::blank_line>        : Hand<Piece::blank_line> {};
template <> struct Collect<production::line_before_start> : Hand<Piece::line_before_start> {};
template <> struct Collect<production::start_line>        : Hand<Piece::start_line> {};
template <> struct Collect<production::missing_start>     : Hand<Piece::missing_start> {};
template <> struct Collect<production::header_line>       : Hand<Piece::header_line> {};
template <> struct Collect<production::header_comment>    : Hand<Piece::header_comment> {};
template <> struct Collect<production::header>            : Hand<Piece::header_end> {};
template <> struct Collect<production::unreadable_line>   : Hand<Piece::unreadable_line> {};
template <> struct Collect<production::unknown_line>      : Hand<Piece::unknown_line> {};
template <> struct Collect<production::end_line>          : Hand<Piece::end_line> {};
template <> struct Collect<production::line_after_end>    : Hand<Piece::line_after_end> {};
template <> struct Collect<production::further_part>      : Hand<Piece::further_part> {};
template <typename Code>   struct Collect<production::opening<Code>>     : Hand<Piece::opening> {};
template <typename Values> struct Collect<production::data_line<Values>> : Hand<Piece::data_line> {};
// clang-format on

template <>
struct Collect<production::data_start> {
    static void apply(const auto& input, Fields& fields, PieceHandler& /*handler*/) {
        start_line_at(input.string_view(), fields);
    }
};

template <>
struct Collect<production::all_indented> {
    static bool apply0(Fields& /*fields*/, PieceHandler& handler) { return handler.is_header_indented(); }
};

}  // namespace

void scan_file(std::string_view text, Fields& fields, PieceHandler& handler) {
    if (!matches<production::file, Collect>(text, fields, handler)) {
        throw std::logic_error("the DSTV grammar has no production for a piece of the file");
    }
}

bool scan(LineShape shape, std::string_view line, Fields& fields) {
    start_line_at(line, fields);
    switch (shape) {
        case LineShape::number: return matches<production::number_line, Collect>(line, fields);
        case LineShape::two_lengths: return matches<production::two_lengths, Collect>(line, fields);
        case LineShape::hole: return matches<production::hole_line, Collect>(line, fields);
        case LineShape::mark: return matches<production::mark_line, Collect>(line, fields);
        case LineShape::contour: return matches<production::contour_line, Collect>(line, fields);
        case LineShape::section: return matches<production::section_line, Collect>(line, fields);
        case LineShape::cut: return matches<production::cut_line, Collect>(line, fields);
        case LineShape::tolerance: return matches<production::tolerance_line, Collect>(line, fields);
        case LineShape::camber: return matches<production::camber_line, Collect>(line, fields);
        case LineShape::plane: return matches<production::plane_line, Collect>(line, fields);
        case LineShape::bend: return matches<production::bend_line, Collect>(line, fields);
        case LineShape::information: return matches<production::information_line, Collect>(line, fields);
        case LineShape::qualified_comment: return matches<production::qualified_comment, Collect>(line, fields);
    }
    return false;
}

bool opens_with_block_code(std::string_view line) {
    return matches<production::block_code>(line);
}

std::string_view first_line_break(std::string_view text) {
    text.remove_prefix(grammar::match_start<production::rest>(text).value_or(0));
    const auto size = grammar::match_start<production::line_break>(text);
    return size ? text.substr(0, *size) : "\r\n";
}

bool is_comment(std::string_view line) {
    return matches<production::comment_mark>(line);
}

}  // namespace cadconform::dstv
