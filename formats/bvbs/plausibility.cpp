#include "formats/bvbs/plausibility.hpp"

#include <algorithm>
#include <cmath>

#include "formats/bvbs/shapes.hpp"
#include "formats/bvbs/syntax_rules.hpp"

namespace cadconform::bvbs {
namespace {

double number_in(const Block& header, char key) {
    const Field* field = header.find(key);
    return field != nullptr ? field->number() : 0;
}

/// The lengths that an exporter may mean.
struct Lengths {
    double outer = 0;
    double least = 0;
    double most = 0;
};

Lengths lengths_of(const pxml::BarShape& shape, double diameter, double roller) {
    constexpr double rounding = 10;
    // Without a roller the radius is unknown; that of thick bars is about four diameters.
    const double radius = roller > 0 ? (roller + diameter) / 2 : 4 * diameter;
    Lengths lengths;
    for (const Piece& piece : pieces_of(shape, diameter)) {
        const double setback = pxml::Segment{.bend_y = piece.bend, .radius = radius + diameter / 2}.setback();
        const double gain = radius * to_radians(std::abs(piece.bend)) - 2 * setback;
        // The radius of an arc may be the inner or the outer one.
        const double slack = rounding + diameter * to_radians(std::abs(piece.arc.value_or(0)));
        lengths.outer += piece.length();
        lengths.least += piece.length() + std::min(gain, 0.0) - slack;
        lengths.most += piece.length() + std::max(gain, 0.0) + slack;
    }
    return lengths;
}

}  // namespace

void check_stated_measures(const Block& header, const pxml::BarShape& shape, const Source& source, Findings& findings) {
    const double diameter = number_in(header, 'd');
    if (diameter <= 0 || shape.segments.empty() ||
        std::ranges::any_of(shape.segments, [](const auto& each) { return each.length < 0; })) {
        return;
    }
    const Lengths lengths = lengths_of(shape, diameter, number_in(header, 's'));
    findings.exercise(syntax::length_mismatch, syntax::weight_mismatch);
    const double weight = number_in(header, 'e');
    const auto fits = [&](double pieces) {
        constexpr double share = 0.05;
        constexpr double rounding = 0.05;
        return weight >= pieces * weight_of(diameter, lengths.least) * (1 - share) - rounding &&
               weight <= pieces * weight_of(diameter, lengths.most) * (1 + share) + rounding;
    };
    if (weight != 0 && !fits(1) && !fits(number_in(header, 'n'))) {
        findings.add(syntax::weight_mismatch, source.span_of(header.find('e')->text),
                     "weight e is {:g} kg, but {:.0f} mm of diameter {:g} weigh {:.3f} kg", weight, lengths.outer,
                     diameter, weight_of(diameter, lengths.outer));
    } else if (const double stated = number_in(header, 'l');
               stated != 0 && (stated < lengths.least || stated > lengths.most)) {
        findings.add(syntax::length_mismatch, source.span_of(header.find('l')->text),
                     "length l is {:g} mm, but the shape adds up to {:.0f} mm", stated, lengths.outer);
    }
}

}  // namespace cadconform::bvbs
