#include "formats/pxml/wire.hpp"

#include "formats/pxml/bar_shape.hpp"

namespace cadconform::pxml {

Wire wire_of(const Item& item) {
    const Point3 start{item.number("X"), item.number("Y"), item.number("Z")};
    if (item.table == "Girder") {
        const Frame frame = Frame().turned(item.number("AngleToX"));
        return {{{start, item.whole}, {start + frame.x * item.number("Length"), item.whole}}, frame.y * -1};
    }
    BarShape shape = BarShape::of(item);
    if (const std::string_view mode = item.text("ShapeMode"); mode == "schematic" || mode == "polygonal") {
        for (Segment& segment : shape.segments) {
            segment.radius = segment.length == 0 ? segment.radius : 0;
        }
    }
    Wire wire{.pitch_direction = shape.pitch_direction()};
    const std::span<const Item> segments = item.all("Segment");
    const std::vector<PathPoint> path = segments.empty() ? std::vector<PathPoint>() : shape.centre_line();
    wire.knots.reserve(path.size());
    for (const PathPoint& each : path) {
        wire.knots.push_back({start + each.point, segments[each.segment].whole});
    }
    return wire;
}

}  // namespace cadconform::pxml
