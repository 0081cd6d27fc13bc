#include "rules/dstv/fixes.hpp"

#include <algorithm>

#include "formats/dstv/scanner.hpp"
#include "formats/dstv/stock.hpp"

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

std::vector<Edit> reversal(const Source& source, const Contour& contour) {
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
    std::vector<Edit> edits;
    std::size_t corners_left = contour.corners.size();
    for (std::size_t index = 0; index < order.size(); ++index) {
        const ContourPoint& line = contour.lines[index];
        move_point(source, line, *order[index], edits);
        // An edge's values stand at its start, which now is its other end. The closing line keeps its own.
        if (order[index]->notch || --corners_left > 0) {
            const ContourPoint& owner = order[index]->notch ? *order[index] : *contour.corners[corners_left - 1];
            edits.push_back({source.span_of(text_of(source, line).tail), tail_with_radius_negated(source, owner)});
        }
    }
    return edits;
}

/// The whole line around the span, with the line end before it.
Span with_line_end_before(const Source& source, Span span) {
    const std::string_view text = source.text();
    std::size_t begin = text.find_last_of("\r\n", span.begin - source.whole().begin);
    begin -= begin > 0 && text.substr(begin - 1, 2) == "\r\n" ? 1U : 0U;
    return source.span_of(text.substr(begin, text.find_first_of("\r\n", span.end - source.whole().begin) - begin));
}

std::vector<Edit> closing(const Source& source, const Contour& contour, double tolerance) {
    const ContourPoint& first = *contour.corners.front();
    const ContourPoint& last = *contour.corners.back();
    std::vector<Edit> edits;
    if (distance(first.place.point, last.place.point) <= tolerance) {
        move_point(source, last, first, edits);
        return edits;
    }
    const Span copied{with_line_end_before(source, first.line.origin).begin,
                      source.span_of(text_of(source, first).q).end};
    const Offset end = with_line_end_before(source, contour.lines.back().line.origin).end;
    return {{{end, end}, fmt::format("{}{:>{}}", source.slice(copied), "0.00", 11)}};
}

bool cuts_into_flange(const Context& context, const Header& header, End end) {
    return std::ranges::any_of(std::array{Face::top, Face::bottom}, [&](Face face) {
        return std::ranges::any_of(context.sheet(face).outer, [&](const Contour& contour) {
            const Box& box = contour.outline.bounds();
            const double kept_from = end == End::start ? box.low.x : header.length.value.value_or(0) - box.high.x;
            const double least = setback(header, face, end).least;
            return least > 0 && kept_from < least - context.tolerances.extent;
        });
    });
}

}  // namespace

void offer_reversal(const Context& context, const Contour& contour, Findings::Entry& entry) {
    const ContourLines lines = contour.lines;
    const auto shares_reference = [&](const ContourPoint& line) {
        return line.place.reference == lines[0].place.reference;
    };
    if (context.nc_source != nullptr && contour.is_closed && !lines.front().notch && !lines.back().notch &&
        std::ranges::all_of(lines, shares_reference)) {
        entry.fix(Safety::safe, [&] { return reversal(*context.nc_source, contour); });
    }
}

void offer_closing(const Context& context, const Contour& contour, Findings::Entry& entry) {
    if (context.nc_source != nullptr) {
        entry.fix(Safety::unsafe, [&] { return closing(*context.nc_source, contour, context.tolerances.extent); });
    }
}

void offer_mitre(const Context& context, Face face, End end, double angle, Findings::Entry& entry) {
    const Measure& mitre = context.header.mitre(face, end);
    if (context.nc_source != nullptr && !mitre.origin.empty()) {
        Header corrected = context.header;
        corrected.mitre(face, end).value = angle;
        entry.fix(cuts_into_flange(context, corrected, end) ? Safety::unsafe : Safety::safe, [&] {
            return std::vector{replace_number(*context.nc_source, mitre.origin, fmt::format("{:.2f}", angle))};
        });
    }
}

void offer_hole_line(const Context& context, const Contour& contour, const HoleShape& shape, std::string_view line,
                     Findings::Entry& entry) {
    const Block& block = *contour.block;
    if (context.nc_source == nullptr || contour.lines.size() != block.all<ContourPoint>().size()) {
        return;
    }
    // Receivers may mirror the angle of a slot on o and h, or not.
    const bool is_ambiguous = is_mirrored(contour.face()) && !shape.is_circle() && shape.slot.angle != 0;
    entry.fix(is_ambiguous ? Safety::unsafe : Safety::safe, [&] {
        const Offset code = block.line.origin.begin;
        std::vector<Edit> edits{{{code, code + 2}, BlockCode{BlockKind::holes, block.code.plane}.letters()},
                                {contour.lines.front().line.origin, std::string(line)}};
        for (const ContourPoint& each : contour.lines.subspan(1)) {
            edits.push_back({with_line_end_before(*context.nc_source, each.line.origin), ""});
        }
        return edits;
    });
}

}  // namespace cadconform::dstv
