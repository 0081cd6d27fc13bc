#include "rules/dstv/ends.hpp"

#include <algorithm>
#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/context.hpp"

namespace cadconform::dstv {

namespace {

std::vector<EndEdge> end_edges(const Contour& contour, const Tolerances& tolerances) {
    const std::vector<Edge>& edges = contour.outline.edges();
    const std::size_t count = edges.size();
    const auto continues = [&](Point from, const Edge& edge, const Edge& next) {
        return !edge.is_arc() && !next.is_arc() && distance(edge.to, Edge::line(from, next.to)) <= tolerances.rounding;
    };
    // Begin at a true corner, since the contour itself may start in the middle of a stretch.
    std::size_t first = 0;
    while (first + 1 < count && continues(edges[count - 1].from, edges[count - 1], edges[first])) {
        ++first;
    }
    std::vector<EndEdge> found;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t start = (first + step) % count;
        const Point from = edges[start].from;
        while (step + 1 < count && continues(from, edges[(first + step) % count], edges[(first + step + 1) % count])) {
            ++step;
        }
        const Point to = edges[(first + step) % count].to;
        if (!edges[start].is_arc() && std::abs(to.y - from.y) > tolerances.shape) {
            const bool rises = to.y > from.y;
            found.push_back({rises == (contour.outline.signed_area() > 0) ? End::end : End::start, rises ? from : to,
                             rises ? to : from, contour.edge_starts[start]});
        }
    }
    return found;
}

}  // namespace

double EndEdge::angle() const {
    return -to_degrees(std::atan((upper.x - lower.x) / rise())) + 0.0;
}

bool EndEdge::shows(double mitre, const Tolerances& tolerances) const {
    return std::abs(angle() - mitre) <= tolerances.angle + to_degrees(tolerances.rounding / rise());
}

const EndEdge* FaceEnds::full_edge(End end, double tolerance) const {
    const auto edge = std::ranges::find_if(
        edges, [&](const EndEdge& each) { return each.end == end && each.rise() >= width - tolerance; });
    return edge != edges.end() ? &*edge : nullptr;
}

const EndEdge* FaceEnds::leading_edge(End end, double tolerance) const {
    const Box& box = sheet->outer.front().outline.bounds();
    const EndEdge* longest = nullptr;
    for (const EndEdge& edge : edges) {
        const double setback = end == End::start ? std::min(edge.lower.x, edge.upper.x) - box.low.x
                                                 : box.high.x - std::max(edge.lower.x, edge.upper.x);
        if (edge.end == end && setback <= tolerance && (longest == nullptr || edge.rise() > longest->rise())) {
            longest = &edge;
        }
    }
    return longest;
}

std::vector<FaceEnds> ends_of_pair(const Context& context, Face main_face) {
    const Header& header = context.header;
    if (!header.code.value || !context.knows_all_contours || header.is_round() ||
        (header.is_plate() && !is_web(main_face))) {
        return {};
    }
    std::vector<FaceEnds> faces;
    for (const Face face : {main_face, opposite(main_face)}) {
        const Sheet& sheet = context.sheet(face);
        if (const Contour* contour = sheet.only_outer()) {
            const double own = contour->outline.bounds().height();
            const double width = header.is_plate() ? own : face_width(header, face).value_or(own);
            faces.push_back({&sheet, end_edges(*contour, context.tolerances), std::max(width, own)});
        } else if (!sheet.outer.empty()) {
            return {};
        }
    }
    return faces;
}

const EndEdge* sawn_edge(const std::vector<FaceEnds>& faces, End end, const Tolerances& tolerances) {
    if (faces.empty()) {
        return nullptr;
    }
    const EndEdge* edge = faces.front().full_edge(end, tolerances.extent);
    const EndEdge* parallel = faces.back().full_edge(end, tolerances.extent);
    const bool is_sawn = edge != nullptr && parallel != nullptr && !edge->shows(0, tolerances) &&
                         parallel->shows(edge->angle(), tolerances);
    return is_sawn ? edge : nullptr;
}

}  // namespace cadconform::dstv
