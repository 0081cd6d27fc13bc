#include "rules/dstv/nc_editor.hpp"

#include <algorithm>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/dstv/scanner.hpp"

namespace cadconform::dstv {
namespace {

/// Puts `text` where `old` is, ending in the same column if the blanks before it allow.
Edit replace_number(const Source& source, Span old, std::string_view text) {
    const std::string_view before = source.slice({source.whole().begin, old.begin});
    const std::size_t start = before.find_last_not_of(' ') + 1;
    const std::size_t blanks = before.size() - start;
    const bool opens_line = start == 0 || before[start - 1] == '\n' || before[start - 1] == '\r';
    const std::size_t least = std::min<std::size_t>(blanks, opens_line ? 2 : 1);
    const std::size_t width = std::max(blanks + old.size(), least + text.size());
    return {{old.begin - static_cast<Offset>(blanks), old.end}, fmt::format("{:>{}}", text, width)};
}

/// The pieces of a contour line's text.
struct LineText {
    std::string_view x;
    std::string_view q;
    std::string_view tail;  ///< The notch letter, radius and bevels.
    std::string_view radius;
};

LineText text_of(const Source& source, const ContourPoint& line) {
    const std::string_view text = source.slice(line.line.origin);
    Fields fields;
    scan(line.boundary ? LineShape::section : LineShape::contour, text, fields);
    const std::string_view q = fields.numbers.at(1).text;
    return {fields.numbers[0].text,
            q,
            {q.end(), text.end()},
            fields.numbers.size() > 2 ? fields.numbers[2].text : std::string_view()};
}

std::string tail_with_radius_negated(const Source& source, const ContourPoint& line) {
    const LineText text = text_of(source, line);
    std::string tail(text.tail);
    if (line.radius != 0) {
        const std::string_view digits = text.radius.substr(text.radius.find_first_not_of("+-"));
        const Edit edit = replace_number(source, source.span_of(text.radius),
                                         fmt::format("{}{}", line.radius > 0 ? "-" : "", digits));
        tail.replace(edit.span.begin - source.span_of(text.tail).begin, edit.span.size(), edit.replacement);
    }
    return tail;
}

/// Gives a line another's coordinates. Its indent and its letters stay, since later lines may rely on them.
void move_point(const Source& source, const ContourPoint& line, const ContourPoint& point, std::vector<Edit>& edits) {
    const LineText old = text_of(source, line);
    const LineText wanted = text_of(source, point);
    edits.push_back(replace_number(source, source.span_of(old.x), wanted.x));
    edits.push_back(replace_number(source, source.span_of(old.q), wanted.q));
}

/// The whole line around the span, with the line end before it.
Span with_line_end_before(const Source& source, Span span) {
    const std::string_view text = source.text();
    std::size_t begin = text.find_last_of("\r\n", span.begin - source.whole().begin);
    for (const std::string_view line_break : {"\r\r\n", "\r\n"}) {
        if (text.substr(0, begin + 1).ends_with(line_break)) {
            begin -= line_break.size() - 1;
            break;
        }
    }
    return source.span_of(text.substr(begin, text.find_first_of("\r\n", span.end - source.whole().begin) - begin));
}

/// The first line of the block that can take over a reference edge from the line before it.
std::optional<Located<Reference>> first_reference(const Block& block) {
    const auto first_of = [](auto items) {
        return items.empty() ? std::nullopt
                             : std::optional(Located<Reference>{items[0].place.reference, items[0].line.origin});
    };
    switch (block.code.kind) {
        case BlockKind::holes: return first_of(block.all<Hole>());
        case BlockKind::marks: return first_of(block.all<Mark>());
        case BlockKind::section: return std::nullopt;
        default: return first_of(block.all<ContourPoint>());
    }
}

/// Writes the line's reference edge into it, unless it has the letter already.
void state_reference(const Source& source, const Located<Reference>& line, Edits& edits) {
    Fields fields;
    scan(LineShape::contour, source.slice(line.origin), fields);  // All these lines start alike.
    if (fields.reference.empty() && line.value != Reference::unstated) {
        const Offset after_x = source.span_of(fields.numbers.at(0).text).end;
        edits.push_back({{after_x, after_x}, std::string(reference_letters[line.value])});
    }
}

}  // namespace

std::string hole_line(const Contour& contour, const HoleShape& shape) {
    const Place& place = contour.lines.back().place;
    std::string line = fmt::format("{} {:.2f}{} {:.2f} {:.2f} 0.00", place.face ? face_letters[*place.face] : "",
                                   round_to(shape.origin.x, 2), trim(reference_letters[place.reference]),
                                   round_to(shape.origin.y, 2), 2 * shape.radius);
    if (!shape.is_circle()) {
        line += fmt::format("l {:.2f} {:.2f} {:.2f}", shape.slot.width, shape.slot.height, shape.slot.angle);
    }
    return std::string(trim(line));
}

Edits NcEditor::reverse(const Contour& contour) const {
    std::vector<const ContourPoint*> order;
    for (std::size_t index = contour.lines.size(); index-- > 0;) {
        order.push_back(&contour.lines[index]);
    }
    // A notch line that repeats a point stays behind it.
    for (std::size_t index = 0; index + 2 < order.size(); ++index) {
        if (order[index]->notch && !order[index + 1]->notch &&
            order[index]->place.point == order[index + 1]->place.point) {
            std::swap(order[index], order[index + 1]);
        }
    }
    Edits edits;
    std::size_t corners_left = contour.corners.size();
    for (std::size_t index = 0; index < order.size(); ++index) {
        const ContourPoint& line = contour.lines[index];
        move_point(source_, line, *order[index], edits);
        // An edge's values stand at its start, which now is its other end. The closing line keeps its own.
        if (order[index]->notch || --corners_left > 0) {
            const ContourPoint& owner = order[index]->notch ? *order[index] : *contour.corners[corners_left - 1];
            edits.push_back({source_.span_of(text_of(source_, line).tail), tail_with_radius_negated(source_, owner)});
        }
    }
    return edits;
}

Edits NcEditor::move_last_point_to_first(const Contour& contour) const {
    Edits edits;
    move_point(source_, *contour.corners.back(), *contour.corners.front(), edits);
    return edits;
}

Edits NcEditor::append_first_point(const Contour& contour) const {
    const ContourPoint& first = *contour.corners.front();
    const Span copied{with_line_end_before(source_, first.line.origin).begin,
                      source_.span_of(text_of(source_, first).q).end};
    const Offset end = with_line_end_before(source_, contour.lines.back().line.origin).end;
    return {{{end, end}, fmt::format("{}{:>{}}", source_.slice(copied), "0.00", 11)}};
}

Edits NcEditor::declare_mitre(const Header& header, Face face, End end, double angle) const {
    const Span span = header.mitre(face, end).origin;
    return span.empty() ? Edits() : Edits{replace_number(source_, span, fmt::format("{:.2f}", angle))};
}

Edits NcEditor::replace_by_hole(const Contour& contour, const HoleShape& shape) const {
    const Block& block = *contour.block;
    if (contour.lines.size() != block.all<ContourPoint>().size()) {
        return {};
    }
    const Offset code = block.line.origin.begin;
    Edits edits{{{code, code + 2}, BlockCode{BlockKind::holes, block.code.plane}.letters()},
                {contour.lines.front().line.origin, hole_line(contour, shape)}};
    for (const ContourPoint& each : contour.lines.subspan(1)) {
        edits.push_back({with_line_end_before(source_, each.line.origin), ""});
    }
    return edits;
}

Edits NcEditor::remove_outer_contours(const Part& part) const {
    Edits edits;
    const auto remove = [&](const Line& line) {
        const Span span = with_line_end_before(source_, line.origin);
        if (!edits.empty() && edits.back().span.end == span.begin) {
            edits.back().span.end = span.end;
        } else {
            edits.push_back({span, ""});
        }
    };
    bool follows_contour = false;
    for (const Block& block : part.blocks) {
        if (block.code.kind == BlockKind::outer_contour) {
            remove(block.line);
            std::ranges::for_each(block.all<ContourPoint>(), remove, &ContourPoint::line);
            follows_contour = true;
        } else if (const auto reference = first_reference(block); reference && std::exchange(follows_contour, false)) {
            state_reference(source_, *reference, edits);
        }
    }
    return edits;
}

Edits NcEditor::set_to_zero(const Measure& measure) const {
    return {replace_number(source_, measure.origin, "0.00")};
}

}  // namespace cadconform::dstv
