#include "formats/dstv/block_reader.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "core/text/text.hpp"
#include "formats/dstv/syntax_rules.hpp"

namespace cadconform::dstv {
namespace {

LineShape shape_of(BlockKind kind) {
    switch (kind) {
        case BlockKind::holes: return LineShape::hole;
        case BlockKind::marks: return LineShape::mark;
        case BlockKind::cuts: return LineShape::cut;
        case BlockKind::tolerance: return LineShape::tolerance;
        case BlockKind::camber: return LineShape::camber;
        case BlockKind::section: return LineShape::section;
        case BlockKind::bends: return LineShape::bend;
        case BlockKind::information: return LineShape::information;
        case BlockKind::plane: return LineShape::plane;
        default: return LineShape::contour;
    }
}

bool names_a_face(LineShape shape) {
    return shape == LineShape::hole || shape == LineShape::mark || shape == LineShape::contour ||
           shape == LineShape::camber;
}

/// What a line's number at `index` means.
std::string_view value_name(LineShape shape, std::size_t index) {
    const auto pick = [index](std::initializer_list<std::string_view> meanings) {
        return index < meanings.size() ? std::data(meanings)[index] : "next value";
    };
    switch (shape) {
        case LineShape::hole: return pick({"x", "q", "diameter", "depth", "slot width", "slot height", "slot angle"});
        case LineShape::mark: return pick({"x", "q", "angle", "text height"});
        case LineShape::contour: return pick({"x", "q", "radius"});
        case LineShape::section: return pick({"y", "z", "radius"});
        case LineShape::cut: return pick({"x", "y", "z", "normal's x", "normal's y", "normal's z"});
        case LineShape::tolerance: return pick({"maximum", "minimum"});
        case LineShape::bend: return pick({"first x", "first y", "second x", "second y", "angle", "radius"});
        default: return pick({"x", "y", "z"});
    }
}

/// The letters that may stand after this many numbers.
std::string_view letters_allowed(LineShape shape, std::size_t numbers_before) {
    if (numbers_before == 0 && names_a_face(shape)) {
        return "a face: v, o, u or h";
    }
    if (numbers_before == 1 && names_a_face(shape) && shape != LineShape::camber) {
        return "a reference edge: o, s or u";
    }
    if (numbers_before == 2 && shape == LineShape::hole) {
        return "a kind of hole: g, l, m or s";
    }
    if (numbers_before == 2 && shape == LineShape::contour) {
        return "a kind of notch: t or w";
    }
    return numbers_before == 4 && shape == LineShape::hole ? "l for a slot" : "no letter here";
}

/// Whether the text opens with a letter that stands for itself, and not for an exponent or a word such as nan.
bool opens_with_lone_letter(std::string_view text) {
    if (!is_letter(text[0])) {
        return false;
    }
    const bool may_be_exponent = text[0] == 'e' || text[0] == 'E';
    return text.size() == 1 || is_blank(text[1]) || (!may_be_exponent && !is_letter(text[1]));
}

/// The run of characters without a blank that holds the start of `rest`.
std::string_view word_around(std::string_view line, std::string_view rest) {
    const auto index = static_cast<std::size_t>(rest.data() - line.data());
    const std::size_t begin = line.find_last_of(" \t", index) + 1;
    return line.substr(begin, line.find_first_of(" \t", index) - begin);
}

}  // namespace

void BlockReader::open(Block block) {
    reading_.part.blocks.push_back(std::move(block));
    face_.reset();
    boundary_.reset();
    face_fault_reported_ = false;

    const BlockCode& code = this->block().code;
    if (code.kind == BlockKind::information) {
        reading_.findings.exercise(syntax::information_malformed);
    } else if (code.kind != BlockKind::unknown) {
        reading_.findings.exercise(syntax::letter_invalid, syntax::separator_missing,
                                   code.plane ? syntax::face_on_plane : syntax::face_missing);
    }
}

bool BlockReader::add(std::string_view text, Comments& comments) {
    const Span span = reading_.span_of(text);
    note_layout(text);
    if (!settle_face(span)) {
        lose(span);
        return false;
    }
    reading_.note_numbers();
    add_item({span, std::exchange(comments, {})});
    return true;
}

void BlockReader::add_unknown(std::string_view text, Comments& comments) {
    const std::string_view kept = text.substr(0, text.find_last_not_of(" \t") + 1);
    block().add(UnknownLine{{reading_.span_of(text), std::exchange(comments, {})}, reading_.source.decode(kept)});
}

void BlockReader::skip(std::string_view text) {
    note_layout(text);
    report_unreadable(text, shape_of(block().code.kind));
    lose(reading_.span_of(text));
}

void BlockReader::note_layout(std::string_view text) {
    const std::string_view values = text.substr(0, text.size() - fields_.text.value_or("").size());
    reading_.note_layout(text, block().code.kind == BlockKind::information ? std::string_view() : values);
}

void BlockReader::lose(Span span) {
    block().integrity = Integrity::damaged;
    reading_.part.unread.emplace_back(span);
}

void BlockReader::report_unreadable(std::string_view text, LineShape shape) {
    Findings& findings = reading_.findings;
    const std::string_view rest = trim(text.substr(static_cast<std::size_t>(fields_.read_to - text.data())));
    const std::size_t count = fields_.numbers.size();
    // The lines that follow may rely on this one's letters.
    face_ = fields_.face.empty() ? face_ : face_letters.find(fields_.face);
    face_fault_reported_ = true;
    if (shape == LineShape::information) {
        findings.add(syntax::information_malformed, reading_.span_of(text), "no colon between label and content");
    } else if (rest.empty()) {
        findings.add(syntax::value_missing, reading_.span_of(text), "{} line ends before its {}",
                     block().code.letters(), value_name(shape, count));
    } else if (opens_with_lone_letter(rest)) {
        findings.add(syntax::letter_invalid, reading_.span_of(rest.substr(0, 1)), "letter {} in a {} line; expected {}",
                     rest[0], block().code.letters(), letters_allowed(shape, count));
    } else {
        const std::string_view word = word_around(text, rest);
        findings.add(syntax::number_invalid, reading_.span_of(word), "{} in a {} line is not a decimal number",
                     reading_.quoted(word), block().code.letters());
    }
}

/// Works out the face of the line, or its boundary in a cross-section. False if there is none to be had.
bool BlockReader::settle_face(Span span) {
    const BlockCode& code = block().code;
    const LineShape shape = shape_of(code.kind);
    const auto report_once = [&](const Rule& rule, Span at, std::string_view what) {
        if (!std::exchange(face_fault_reported_, true)) {
            reading_.findings.add(rule, at, "{} line {}", code.letters(), what);
        }
    };
    if (shape == LineShape::section) {
        boundary_ = fields_.letter.empty() ? boundary_ : boundary_signs.find(fields_.letter);
        if (!boundary_) {
            report_once(syntax::face_missing, span, "has no sign; expected + for the outer contour or - for an inner");
        }
        return boundary_.has_value();
    }
    if (!names_a_face(shape)) {
        return true;
    }
    if (code.plane) {
        face_.reset();
        if (!fields_.face.empty()) {
            report_once(syntax::face_on_plane, reading_.span_of(fields_.face), "names a face, but lies on a plane");
        }
        return true;
    }
    if (!fields_.face.empty()) {
        face_ = face_letters.find(fields_.face);
    } else if (!face_) {
        report_once(syntax::face_missing, span, "has no face; expected v, o, u or h");
    } else if (shape != LineShape::contour) {
        reading_.findings.add(Fault(syntax::face_missing, Severity::deviation).repeated(), span,
                              "line has no face; the last one is assumed");
    }
    return face_.has_value();
}

std::optional<double> BlockReader::number_if_given(std::size_t index) const {
    return index < fields_.numbers.size() ? std::optional(number(index)) : std::nullopt;
}

void BlockReader::report_surplus_from(std::size_t index) {
    if (index >= fields_.numbers.size()) {
        return;
    }
    const std::span<const Number> surplus = std::span(fields_.numbers).subspan(index);
    const Span span = cover(reading_.span_of(surplus.front().text), reading_.span_of(surplus.back().text));
    if (std::ranges::all_of(surplus, [](const Number& each) { return each.value == 0; })) {
        reading_.findings.add(Fault(syntax::value_surplus, Severity::deviation).repeated(), span,
                              "line is padded with zeros that mean nothing");
        return;
    }
    const bool may_be_slot = block().code.kind == BlockKind::holes && fields_.slot_mark.empty();
    // Exporters vary in how they add a countersink's cone, and receivers drill it all the same.
    const bool is_cone = may_be_slot && fields_.letter == hole_kind_letters[HoleKind::countersink];
    reading_.findings.add_as(is_cone ? Severity::deviation : Severity::error, syntax::value_surplus, span,
                             "{} line has {} too many{}", block().code.letters(), count_of(surplus.size(), "value"),
                             may_be_slot && !is_cone ? "; a slot needs l after the depth" : "");
    reading_.part.unread.emplace_back(span);
}

Place BlockReader::place() {
    reference_ = reference_letters.find(fields_.reference).value_or(reference_);
    return {face_, reference_, {number(0), number(1)}};
}

Hole BlockReader::hole(Line line) {
    Hole result{.line = std::move(line),
                .place = place(),
                .kind = hole_kind_letters.find(fields_.letter).value_or(HoleKind::plain),
                .diameter = number(2),
                .depth = number_if_given(3).value_or(0)};
    std::size_t used = 4;
    if (!fields_.slot_mark.empty()) {
        result.slot = Slot{number(4), number(5), number(6)};
        used = 7;
    } else if (result.kind == HoleKind::countersink && fields_.numbers.size() >= 7 && number(4) == 0 &&
               number(5) == 0) {
        result.cone_angle = number(6);
        used = 7;
    }
    report_surplus_from(used);
    return result;
}

ContourPoint BlockReader::contour_point(Line line) {
    if (!number_if_given(2)) {
        reading_.findings.add(Fault(syntax::value_missing, Severity::deviation).repeated(), line.origin,
                              "point has no radius; 0 is assumed");
    }
    ContourPoint point{.line = std::move(line), .radius = number_if_given(2).value_or(0)};
    if (block().code.kind == BlockKind::section) {
        point.place.point = {number(0), number(1)};
        point.boundary = boundary_;
        report_surplus_from(3);
        return point;
    }
    point.place = place();
    point.notch = notch_letters.find(fields_.letter);
    std::size_t next = 3;
    for (; next + 1 < fields_.numbers.size(); next += 2) {
        if (const Bevel bevel{number(next), number(next + 1)}; bevel != Bevel{}) {
            if (block().code.is_scribing()) {
                break;
            }
            point.bevels.push_back(bevel);
        }
    }
    if (block().code.is_contour() && number_if_given(next).value_or(0) != 0) {
        const Span span = reading_.span_of(fields_.numbers[next].text);
        reading_.findings.add(syntax::value_missing, span, "bevel angle has no distance after it");
        reading_.part.unread.emplace_back(span);
    } else {
        report_surplus_from(next);
    }
    return point;
}

void BlockReader::add_item(Line line) {
    const auto space_point = [&](std::size_t at) { return Point3{number(at), number(at + 1), number(at + 2)}; };
    switch (block().code.kind) {
        case BlockKind::holes: block().add(hole(std::move(line))); break;
        case BlockKind::marks:
            block().add(Mark{std::move(line), place(), number(2), number(3),
                             mark_flag_letters.find(fields_.letter).value_or(MarkFlag::fixed),
                             reading_.text_of(fields_.text.value_or(""))});
            break;
        case BlockKind::cuts:
            block().add(Cut{std::move(line), space_point(0), space_point(3)});
            report_surplus_from(6);
            break;
        case BlockKind::tolerance:
            block().add(LengthTolerance{std::move(line), number(0), number(1)});
            report_surplus_from(2);
            break;
        case BlockKind::camber:
            block().add(CamberPoint{std::move(line), {.face = face_, .point = {number(0), number(1)}}});
            report_surplus_from(2);
            break;
        case BlockKind::bends:
            block().add(
                Bend{std::move(line), {number(0), number(1)}, {number(2), number(3)}, number(4), number_if_given(5)});
            report_surplus_from(6);
            break;
        case BlockKind::information:
            block().add(Information{std::move(line), reading_.text_of(fields_.label),
                                    reading_.text_of(fields_.text.value_or(""))});
            break;
        case BlockKind::plane:
            block().add(PlanePoint{std::move(line), space_point(0)});
            report_surplus_from(3);
            break;
        default: block().add(contour_point(std::move(line))); break;
    }
}

}  // namespace cadconform::dstv
