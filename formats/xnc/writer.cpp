#include "formats/xnc/writer.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/dstv/contour.hpp"
#include "formats/xnc/writing.hpp"

namespace cadconform::xnc {
namespace {

Node at(Node node, Point point) {
    return std::move(node.set("x", point.x).set("y", point.y));
}

Node at(Node node, Point3 point) {
    return std::move(node.set("x", point.x).set("y", point.y).set("z", point.z));
}

Node vertex_at(Point point) {
    return at({.name = "vertex"}, point);
}

std::string_view job_name(const Hole& hole) {
    constexpr auto by_kind = names<HoleKind>("hljob", "stjob", "stjob", "pmjob", "shjob");
    if (hole.slot) {
        return "ohjob";
    }
    return hole.kind == HoleKind::plain && hole.depth != 0 ? "bhjob" : by_kind[hole.kind];
}

/// Gives each definition of a plane a name of its own, where the NC form reuses its ten digits.
class PlaneNames {
public:
    explicit PlaneNames(const Part& part) {
        for (const Block& block : part.blocks) {
            next_free_ = std::max(next_free_, block.code.plane.value_or(0) + 1);
        }
    }

    int define(int number) { return current_[number] = taken_.insert(number).second ? number : next_free_++; }

    /// A plane that is not defined yet gets a name that stays undefined.
    int use(int number) { return current_.contains(number) ? current_[number] : define(number); }

private:
    std::map<int, int> current_;
    std::set<int> taken_;
    int next_free_ = 10;
};

class JobWriter {
public:
    JobWriter(const Part& part, double tolerance, Writing& writing)
        : part_(part), tolerance_(tolerance), writing_(writing), plane_names_(part) {}

    void write(HeaderNodes& nodes) {
        if (!nodes.treatment.children.empty()) {
            global_.children.push_back(std::move(nodes.treatment));
        }
        add_mitres();
        for (const Block& block : part_.blocks) {
            writing_.hold_comments(block.line);
            add_global_items(block);
            add_level_items(block);
        }
        if (!unstated_references_.empty()) {
            writing_.assume(unstated_references_.front(),
                            R"(reference="b", since no line so far names a reference edge)" +
                                further_places(unstated_references_.size()));
        }
        writing_.hold_comments(part_.end);
        writing_.hold_comments({part_.end.origin, part_.closing_comments});
        std::ranges::move(writing_.node("").comments, std::back_inserter(nodes.body.comments));
        if (!global_.children.empty()) {
            nodes.body.children.push_back(std::move(global_));
        }
        std::ranges::move(levels_, std::back_inserter(nodes.body.children));
    }

private:
    Node& global(std::string_view name) {
        const auto found = std::ranges::find(global_.children, name, &Node::name);
        return found != global_.children.end() ? *found
                                               : global_.children.emplace_back(Node{.name = std::string(name)});
    }

    Node& container(std::string_view name, const Block& block, const Place& place) {
        const std::string level = place.face ? std::string(view_words[*place.face])
                                             : std::to_string(plane_names_.use(block.code.plane.value_or(0)));
        const auto [entry, is_new] = level_places_.try_emplace({name, level}, levels_.size());
        return is_new ? levels_.emplace_back(Node{.name = std::string(name)}.set("level", level))
                      : levels_[entry->second];
    }

    std::string_view reference_of(const Place& place, const Line& line) {
        if (place.reference == Reference::unstated) {
            unstated_references_.push_back(line.origin);
            return reference_words[Reference::bottom];
        }
        return reference_words[place.reference];
    }

    void add_mitres() {
        for (const Face face : {Face::front, Face::bottom}) {
            for (const End end : {End::start, End::end}) {
                if (const double angle = part_.header.mitre(face, end).value.value_or(0); angle != 0) {
                    global("mi").children.push_back(
                        {.name = "pljob",
                         .children = {Node{.name = "side"}.set("end", end_words[end]),
                                      Node{.name = "mitre"}.set("a", angle).set("level", view_words[face])}});
                }
            }
        }
    }

    void add_global_items(const Block& block) {
        for (const Cut& cut : block.all<Cut>()) {
            Node& job = global("mi").children.emplace_back(writing_.node("pljob", cut.line));
            job.children = {at({.name = "point"}, cut.point), at({.name = "vector"}, cut.normal)};
        }
        for (const LengthTolerance& tolerance : block.all<LengthTolerance>()) {
            if (global_.child("to") != nullptr) {
                writing_.lose(tolerance.line.origin, "XNC has room for one length tolerance");
            } else {
                global("to") =
                    writing_.node("to", tolerance.line).set("min", tolerance.minimum).set("max", tolerance.maximum);
            }
        }
        for (const Bend& bend : block.all<Bend>()) {
            Node& job = global("ca").children.emplace_back(writing_.node("cajob", bend.line).set("a", bend.angle));
            if (bend.radius) {
                job.set("r", *bend.radius);
            }
            job.children = {vertex_at(bend.from), vertex_at(bend.to)};
        }
        if (block.code.kind == BlockKind::plane) {
            add_plane(block);
        }
    }

    void add_plane(const Block& block) {
        const int name = plane_names_.define(block.code.plane.value_or(0));
        if (block.all<PlanePoint>().size() != 3) {
            writing_.lose(block.line.origin, "XNC has no room for a plane without exactly three points");
            return;
        }
        Node& job = global("pl").children.emplace_back(writing_.node("pljob").set("name", name));
        for (const PlanePoint& each : block.all<PlanePoint>()) {
            job.children.push_back(at(writing_.node("point", each.line), each.point));
        }
    }

    void add_level_items(const Block& block) {
        for (const Hole& hole : block.all<Hole>()) {
            container("hl", block, hole.place).children.push_back(hole_job(hole));
        }
        for (const Mark& mark : block.all<Mark>()) {
            container("si", block, mark.place).children.push_back(mark_job(mark));
        }
        for (const CamberPoint& camber : block.all<CamberPoint>()) {
            if (part_.header.is_plate()) {
                writing_.lose(camber.line.origin, "XNC has no camber for a plate");
                continue;
            }
            Node& holder = container("di", block, camber.place);
            holder.children.resize(1, {.name = "dijob"});
            holder.children[0].children.push_back(at(writing_.node("vertex", camber.line), camber.place.point));
        }
        for (const ContourLines lines : split_contours(block, tolerance_)) {
            add_contour(block, lines);
        }
    }

    Node placed_job(std::string_view name, const Line& line, const Place& place) {
        Node job = writing_.node(name, line);
        job.set("reference", reference_of(place, line)).children = {vertex_at(place.point)};
        return job;
    }

    Node hole_job(const Hole& hole) {
        Node job = placed_job(job_name(hole), hole.line, hole.place);
        const auto put = [&](bool has_attribute, std::string_view name, std::string_view value) {
            if (has_attribute) {
                job.set(name, value);
            } else {
                writing_.carry(job, name, value, hole.line.origin);
            }
        };
        if (job.name != "pmjob" || hole.diameter != 0) {
            put(job.name != "pmjob", "diameter", to_decimal(hole.diameter));
        }
        if (job.name == "shjob" || hole.depth != 0) {
            put(job.name != "stjob" && job.name != "pmjob", "depth", to_decimal(hole.depth));
        }
        if (hole.slot) {
            job.set("width", hole.slot->width).set("height", hole.slot->height).set("angle", hole.slot->angle);
            std::erase_if(job.attributes,
                          [](const auto& each) { return each.value == "0" && each.name != "diameter"; });
            if (hole.kind != HoleKind::plain) {
                put(false, "kind", hole_kind_letters[hole.kind]);
            }
        } else if (job.name == "shjob") {
            job.set("angle", hole.cone_angle);
        } else if (job.name == "stjob") {
            job.set("direction", hole.kind == HoleKind::left_thread ? "l" : "r");
        }
        if (hole.process) {
            put(job.name == "hljob", "quality", quality_words[*hole.process]);
        }
        return job;
    }

    Node mark_job(const Mark& mark) {
        Node job = placed_job("sijob", mark.line, mark.place);
        job.set("text-height", writing_.whole(mark.height, mark.line.origin));
        job.set("text", writing_.text(mark.text, mark.line.origin));
        if (mark.angle != 0) {
            job.set("angle", mark.angle);
        }
        if (mark.flag != MarkFlag::fixed) {
            job.set("trans", mark_flag_letters[mark.flag]);
        }
        return job;
    }

    void add_contour(const Block& block, ContourLines lines) {
        const ContourPoint& first = lines.front();
        if (std::ranges::all_of(lines, [](const ContourPoint& line) { return line.notch.has_value(); })) {
            writing_.lose(span_of(lines), "XNC has no room for a notch without a contour");
            return;
        }
        Node job = writing_.node("cojob");
        if (first.boundary) {
            add_points(block, lines, {}, job.set("location", location_words[*first.boundary]));
            global("pr").children.push_back(std::move(job));
            return;
        }
        const std::string_view reference = reference_of(first.place, first.line);
        if (block.code.is_contour()) {
            const bool is_inner = block.code.kind == BlockKind::inner_contour;
            job.set("reference", reference)
                .set("location", location_words[is_inner ? Boundary::inner : Boundary::outer]);
            add_points(block, lines, reference, job);
            container("ol", block, first.place).children.push_back(std::move(job));
            return;
        }
        const std::string_view type = block.code.kind == BlockKind::powder ? "po" : "pm";
        std::vector<Node>& jobs = container("pm", block, first.place).children;
        auto holder = std::ranges::find(jobs, type, [](const Node& each) { return each.attribute("type")->value; });
        if (holder == jobs.end()) {
            holder = jobs.insert(holder, Node{.name = "pmjob"}.set("reference", reference).set("type", type));
        }
        add_points(block, lines, holder->attribute("reference")->value, job);
        holder->children.push_back(std::move(job));
    }

    void add_points(const Block& block, ContourLines lines, std::string_view shared_reference, Node& job) {
        for (const ContourPoint& line : lines) {
            if (line.notch && (!block.code.is_contour() || job.children.empty() || !line.bevels.empty())) {
                writing_.lose(line.line.origin, "XNC has a notch only after a vertex of AK or IK, and without bevels");
                continue;
            }
            Node& node = job.children.emplace_back(
                at(writing_.node(line.notch ? "notch" : "vertex", line.line), line.place.point));
            if (const auto own = reference_words[line.place.reference]; !own.empty() && own != shared_reference) {
                writing_.carry(node, "reference", own, line.line.origin);
            }
            if (!line.notch) {
                add_segment(line, job);
                continue;
            }
            if (line.radius != 0) {
                node.set("r", line.radius);
            }
            node.set("type", notch_words[*line.notch]);
        }
    }

    static void add_segment(const ContourPoint& start, Node& job) {
        Node segment{.name = "segment"};
        if (start.radius != 0) {
            segment.children.push_back(Node{.name = "fillet"}.set("r", start.radius));
        }
        for (const Bevel& bevel : start.bevels) {
            segment.children.push_back(Node{.name = "chamfer"}.set("y", bevel.distance).set("phi", bevel.angle));
        }
        if (!segment.children.empty()) {
            job.children.push_back(std::move(segment));
        }
    }

    const Part& part_;
    double tolerance_;
    Writing& writing_;
    PlaneNames plane_names_;
    Node global_{.name = "global"};
    std::vector<Node> levels_;
    std::map<std::pair<std::string_view, std::string>, std::size_t> level_places_;
    std::vector<Span> unstated_references_;
};

}  // namespace

Written write_xnc(const Part& part, double tolerance) {
    Writing writing;
    Node root = writing.node(root_name, part.header.start);
    root.set("xmlns", xnc_namespace).set("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
    root.set("xsi:schemaLocation", fmt::format("{} xnc-8.xsd", xnc_namespace));

    HeaderNodes nodes = write_header(part, writing);
    JobWriter(part, tolerance, writing).write(nodes);
    nodes.workpiece.children.push_back(std::move(nodes.body));
    root.children.push_back(std::move(nodes.workpiece));
    writing.result().bytes = write_tree(root);
    return std::move(writing.result());
}

}  // namespace cadconform::xnc
