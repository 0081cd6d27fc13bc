#include "formats/dstv/drawing.hpp"

#include <map>
#include <set>
#include <utility>

#include "formats/dstv/contour.hpp"
#include "formats/dstv/hole_shape.hpp"
#include "formats/dstv/stock.hpp"
#include "formats/dstv/tolerances.hpp"

namespace cadconform::dstv {
namespace {

constexpr auto face_titles = names<Face>("Front (v)", "Top (o)", "Bottom (u)", "Back (h)");

void mirror(View& view) {
    const auto flip = [](Point point) { return Point{point.x, -point.y}; };
    for (Figure& figure : view.figures) {
        for (Stroke& stroke : figure.strokes) {
            const Edge& edge = stroke.edge;
            stroke.edge = {flip(edge.from), flip(edge.to), -edge.sweep, flip(edge.centre), edge.radius};
        }
    }
}

Figure contour_figure(const BlockCode& code, ContourLines lines) {
    Figure figure{.role = Role::marking, .span = span_of(lines)};
    if (!code.is_scribing()) {
        const bool is_inner = code.kind == BlockKind::inner_contour || lines[0].boundary == Boundary::inner;
        figure.role = is_inner ? Role::opening : Role::material;
        figure.sense = Sense::shown;
    }
    const std::vector<const ContourPoint*> corners = corners_of(lines);
    for (const Segment& segment : trace(corners, Tolerances().rounding)) {
        figure.strokes.push_back({segment.edge, segment.start->line.origin});
    }
    if (!corners.empty()) {
        // The last line starts no edge, but a finding on it needs a place.
        figure.strokes.push_back(Stroke::dot_at(corners.back()->place.point, corners.back()->line.origin));
    }
    return figure;
}

Figure hole_figure(const Hole& hole) {
    const std::vector<Edge> rim = HoleShape::of(hole).edges();
    return rim.empty() ? make_marker(hole.place.point, hole.line.origin)
                       : make_figure(Role::opening, hole.line.origin, rim);
}

class PartPainter {
public:
    explicit PartPainter(const Header& header) : header_(header) {}

    void add(const Block& block) {
        if (block.code.kind == BlockKind::plane) {
            open_planes_.erase(block.code.plane.value_or(0));
        }
        for (const ContourLines lines : split_contours(block, Tolerances().rounding)) {
            view_of(block, lines[0].place.face).figures.push_back(contour_figure(block.code, lines));
        }
        for (const Hole& hole : block.all<Hole>()) {
            view_of(block, hole.place.face).figures.push_back(hole_figure(hole));
        }
        for (const Mark& mark : block.all<Mark>()) {
            view_of(block, mark.place.face)
                .figures.push_back(make_marker(mark.place.point, mark.line.origin, label_of(mark)));
        }
        for (const Bend& bend : block.all<Bend>()) {
            view_of(block, Face::front)
                .figures.push_back(make_figure(Role::reference, bend.line.origin, {Edge::line(bend.from, bend.to)}));
        }
    }

    Drawing finish() && {
        Drawing drawing;
        faces_.try_emplace(Face::front);
        for (auto& [face, view] : faces_) {
            view.title = face_titles[face];
            add_stock(face, view);
            if (is_mirrored(face)) {
                mirror(view);
            }
            drawing.views.push_back(std::move(view));
        }
        std::ranges::move(planes_, std::back_inserter(drawing.views));
        drawing.views.push_back(std::move(section_));
        std::erase_if(drawing.views, [](const View& view) { return view.figures.empty(); });
        return drawing;
    }

private:
    /// Each mark gets its point, but only the first few different texts are shown: a beam may carry dozens.
    std::string label_of(const Mark& mark) {
        constexpr std::size_t most_labels = 3;
        constexpr std::size_t most_characters = 10;
        const std::string label = shortened(mark.text, most_characters);
        return !label.empty() && labels_.size() < most_labels && labels_.insert(label).second ? label : std::string();
    }

    View& view_of(const Block& block, std::optional<Face> face) {
        if (face) {
            return faces_[*face];
        }
        if (!block.code.plane) {
            return section_;
        }
        const auto [entry, is_new] = open_planes_.try_emplace(*block.code.plane, planes_.size());
        if (is_new) {
            planes_.push_back({.title = fmt::format("Plane {}", *block.code.plane)});
        }
        return planes_[entry->second];
    }

    /// The face as the header gives it: the material itself, or behind a contour a guide. Its ends stand for the
    /// mitres.
    void add_stock(Face face, View& view) const {
        const auto corners = stock_corners(header_, face);
        if (!corners) {
            return;
        }
        const bool has_contour = std::ranges::find(view.figures, Role::material, &Figure::role) != view.figures.end();
        Figure stock =
            make_figure(has_contour ? Role::reference : Role::material, header_.length.origin, polygon(*corners));
        stock.strokes[1].span = header_.mitre(face, End::end).origin;
        stock.strokes[3].span = header_.mitre(face, End::start).origin;
        view.figures.insert(view.figures.begin(), std::move(stock));
    }

    const Header& header_;
    std::map<Face, View> faces_;
    std::vector<View> planes_;
    std::map<int, std::size_t> open_planes_;  ///< The view that each plane number stands for at present.
    std::set<std::string> labels_;
    View section_{.title = "Cross-section"};
};

}  // namespace

Drawing draw(const Part& part) {
    PartPainter painter(part.header);
    for (const Block& block : part.blocks) {
        painter.add(block);
    }
    return std::move(painter).finish();
}

}  // namespace cadconform::dstv
