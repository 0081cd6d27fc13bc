#include "formats/dstv/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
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
    fields.unread = {value.data() + value.size(), fields.unread.data() + fields.unread.size()};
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
    static bool apply(const auto& input, Fields& fields) { return keep_number(input.string_view(), fields); }
};

template <auto Member>
struct Keep {
    static void apply(const auto& input, Fields& fields) {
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

}  // namespace

bool scan(LineShape shape, std::string_view line, Fields& fields) {
    fields.numbers.clear();
    fields.face = fields.reference = fields.letter = fields.slot_mark = fields.label = fields.with_comma = {};
    fields.text.reset();
    fields.unread = line;
    switch (shape) {
        case LineShape::number: return matches<production::number_line, Collect>(line, fields);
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

bool is_comment(std::string_view line) {
    return matches<production::comment_mark>(line);
}

}  // namespace cadconform::dstv
