#include "rules/dstv/round_ends.hpp"

#include <algorithm>
#include <cmath>

#include "formats/dstv/stock.hpp"

namespace cadconform::dstv {

std::optional<double> round_mitre(const Context& context, End end) {
    const Contour* contour = context.sheet(Face::front).only_outer();
    const auto girth = face_width(context.header, Face::front);
    const double tolerance = context.tolerances.extent;
    if (contour == nullptr || !girth || std::abs(contour->outline.bounds().height() - *girth) > tolerance) {
        return std::nullopt;
    }
    // Unrolled, a flat cut is one period of a sine wave in q. Its mean and amplitude are Fourier sums over the edges.
    const double radius = *girth / (2 * pi);
    const double sense = (contour->outline.signed_area() > 0) == (end == End::end) ? 1 : -1;
    std::vector<Point> points;
    double covered = 0;
    double mean = 0;
    for (const Edge& edge : contour->outline.edges()) {
        if (const double rise = sense * (edge.to.y - edge.from.y); rise > 0) {
            points.push_back(edge.from);
            covered += rise;
            mean += rise * (edge.from.x + edge.to.x) / 2 / *girth;
        }
    }
    const auto phase = [radius](Point point) { return rotate({1, 0}, point.y / radius); };
    Point wave;
    for (const Edge& edge : contour->outline.edges()) {
        const double rise = std::max(sense * (edge.to.y - edge.from.y), 0.0);
        wave = wave + (phase(edge.from) * (edge.from.x - mean) + phase(edge.to) * (edge.to.x - mean)) * (rise / *girth);
    }
    const auto follows_wave = [&](Point point) {
        return std::abs(point.x - mean - dot(wave, phase(point))) <= tolerance;
    };
    const bool is_square = length(wave) <= tolerance;
    if (std::abs(covered - *girth) > tolerance || (points.size() < 8 && !is_square) ||
        !std::ranges::all_of(points, follows_wave)) {
        return std::nullopt;
    }
    return is_square ? 0 : to_degrees(std::atan(length(wave) / radius));
}

}  // namespace cadconform::dstv
