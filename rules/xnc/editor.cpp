#include "rules/xnc/editor.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/xml/tags.hpp"
#include "formats/xnc/words.hpp"

namespace cadconform::xnc {
namespace {

using dstv::Contour;
using dstv::Edits;

/// Such an element cannot go without a loss. The schema bounds the depth.
bool has_comments(const Node& node) {
    return !node.comments.empty() || std::ranges::any_of(node.children, has_comments);
}

/// A vertex with what describes the edge that starts at it.
struct Stretch {
    const Node* vertex;
    std::vector<const Node*> at_vertex;  ///< Notches that repeat its point, and stay behind it.
    std::vector<const Node*> along;      ///< Its segment, and other notches.
};

std::vector<Stretch> stretches_of(const Node& job, const Contour& contour) {
    std::vector<Stretch> stretches;
    auto line = contour.lines.begin();
    for (const Node& child : job.children) {
        if (child.name == "vertex") {
            stretches.push_back({&child});
        } else {
            const bool repeats =
                child.name == "notch" && line->place.point == contour.corners[stretches.size() - 1]->place.point;
            (repeats ? stretches.back().at_vertex : stretches.back().along).push_back(&child);
        }
        line += child.name == "segment" ? 0 : 1;
    }
    return stretches;
}

class XncEditor final : public dstv::PartEditor {
public:
    XncEditor(const Source& source, Node root) : source_(source), root_(std::move(root)) {}

    Edits reverse(const Contour& contour) const override {
        const Node* job = job_of(contour);
        if (job == nullptr) {
            return {};
        }
        const std::vector<Stretch> stretches = stretches_of(*job, contour);
        Edits edits;
        const auto put = [&](const Node* node) {
            edits.push_back({job->children[edits.size()].whole, with_radius_negated(*node)});
        };
        for (std::size_t index = stretches.size(); index-- > 0;) {
            put(stretches[index].vertex);
            // An edge's values stand at its start, which now is its other end. The closing vertex keeps its own.
            const std::vector<const Node*>& along = stretches[index > 0 ? index - 1 : stretches.size() - 1].along;
            const auto notches = std::ranges::find(along, "notch", &Node::name);
            std::for_each(along.begin(), notches, put);
            std::ranges::for_each(stretches[index].at_vertex, put);
            std::for_each(notches, along.end(), put);
        }
        return edits;
    }

    Edits move_last_point_to_first(const Contour& contour) const override {
        const Node& first = *path_to(contour.corners.front()->line.origin).back();
        const Node& last = *path_to(contour.corners.back()->line.origin).back();
        Edits edits;
        for (const std::string_view name : {"x", "y"}) {
            edits.push_back({last.attribute(name)->span, std::string(source_.slice(first.attribute(name)->span))});
        }
        return edits;
    }

    Edits append_first_point(const Contour& contour) const override {
        const Node* job = job_of(contour);
        return job == nullptr ? Edits() : append(*job, vertex_text(contour.corners.front()->place.point));
    }

    Edits declare_mitre(const Header& header, Face face, End end, double angle) const override {
        const std::string attribute = fmt::format(R"(a="{:.2f}")", angle);
        if (const Span declared = header.mitre(face, end).origin; path_to(declared).back()->name == "mitre") {
            return {{declared, attribute}};
        }
        const std::string job = fmt::format(R"(<pljob><side end="{}"/><mitre {} level="{}"/></pljob>)", end_words[end],
                                            attribute, view_words[is_web(face) ? Face::front : Face::bottom]);
        const Node& body = *path_to(header.length.origin).back();
        const Node* global = body.child("global");
        if (global == nullptr) {
            return append(body, "<global><mi>" + job + "</mi></global>");
        }
        return global->child("mi") == nullptr ? append(*global, "<mi>" + job + "</mi>")
                                              : append(*global->child("mi"), job);
    }

    Edits replace_by_hole(const Contour& contour, const HoleShape& shape) const override {
        const Node* job = job_of(contour);
        if (job == nullptr) {
            return {};
        }
        const std::vector<const Node*> path = path_to(job->span);
        const Node& outlines = *path[path.size() - 2];
        const Node& body = *path[path.size() - 3];
        const Node& removed = outlines.children.size() == 1 ? outlines : *job;
        const std::string& level = outlines.attribute("level")->value;
        const auto list = std::ranges::find_if(body.children, [&](const Node& each) {
            return each.name == "hl" && each.attribute("level") != nullptr && each.attribute("level")->value == level;
        });
        const std::string hole = hole_text(contour, shape);
        Edits edits = list != body.children.end() ? append(*list, hole)
                                                  : append(body, fmt::format(R"(<hl level="{}">{}</hl>)", level, hole));
        if (edits.empty() || has_comments(removed)) {
            return {};
        }
        edits.push_back(removal(source_, removed.whole));
        return edits;
    }

    Edits remove_outer_contours(const Part& part) const override {
        std::map<const Node*, std::vector<const Node*>> jobs_of_list;
        for (const Block& block : part.blocks) {
            if (block.code.kind == BlockKind::outer_contour) {
                const std::vector<const Node*> path = path_to(block.all<ContourPoint>().front().line.origin);
                jobs_of_list[path[path.size() - 3]].push_back(path[path.size() - 2]);
            }
        }
        Edits edits;
        for (const auto& [list, jobs] : jobs_of_list) {
            for (const Node* removed : jobs.size() == list->children.size() ? std::vector{list} : jobs) {
                if (has_comments(*removed)) {
                    return {};
                }
                edits.push_back(removal(source_, removed->whole));
            }
        }
        return edits;
    }

    /// A plate's flange values have no attribute: they stand in a comment that `convert` wrote.
    Edits set_to_zero(const Measure& measure) const override {
        const std::string_view text = source_.slice(measure.origin);
        const std::size_t value = text.rfind('=') + 1;
        if (text.find(carrier_prefix) == std::string_view::npos || value == 0) {
            return {};
        }
        return {{source_.span_of(text.substr(value, text.size() - value - 1)), "0"}};
    }

private:
    /// From the root down to the innermost element that holds the span.
    std::vector<const Node*> path_to(Span span) const {
        std::vector<const Node*> path{&root_};
        for (;;) {
            const std::vector<Node>& children = path.back()->children;
            const auto child =
                std::ranges::partition_point(children, [&](const Node& each) { return each.whole.end <= span.begin; });
            if (child == children.end() || !child->whole.contains(span)) {
                return path;
            }
            path.push_back(&*child);
        }
    }

    /// Null if the contour shares its cojob with another.
    const Node* job_of(const Contour& contour) const {
        const std::vector<const Node*> path = path_to(contour.lines.front().line.origin);
        const Node* job = path[path.size() - 2];
        const auto points =
            std::ranges::count_if(job->children, [](const Node& child) { return child.name != "segment"; });
        return std::cmp_equal(points, contour.lines.size()) ? job : nullptr;
    }

    std::string with_radius_negated(const Node& node) const {
        std::string text(source_.slice(node.whole));
        const Node* owner = node.name == "segment" ? node.child("fillet") : &node;
        const xml::Attribute* radius = owner != nullptr ? owner->attribute("r") : nullptr;
        if (const double value = radius != nullptr ? parse_real(xml::strip(radius->value)).value_or(0) : 0;
            value != 0) {
            text.replace(radius->span.begin - node.whole.begin, radius->span.size(),
                         fmt::format(R"(r="{}")", to_decimal(-value)));
        }
        return text;
    }

    /// Adds elements after the last child, on a line like its own and with the parent's namespace prefix.
    Edits append(const Node& parent, std::string_view elements) const {
        if (parent.children.empty()) {
            return {};
        }
        const Span last = parent.children.back().whole;
        const std::string_view name = xml::tag_name(source_.slice(parent.span));
        const std::string_view prefix = name.substr(0, name.find(':') + 1);
        std::string text(source_.slice({removal(source_, last).span.begin, last.begin}));
        for (std::size_t index = 0; index < elements.size(); ++index) {
            const bool is_name_next =
                elements.substr(0, index + 1).ends_with("</") || (elements[index] == '<' && elements[index + 1] != '/');
            text.append(1, elements[index]).append(is_name_next ? prefix : "");
        }
        return {{{last.end, last.end}, text}};
    }

    static std::string vertex_text(Point point) {
        return fmt::format(R"(<vertex x="{}" y="{}"/>)", to_decimal(point.x), to_decimal(point.y));
    }

    static std::string hole_text(const Contour& contour, const HoleShape& shape) {
        const std::string slot = fmt::format(R"( width="{:.2f}" height="{:.2f}" angle="{:.2f}")", shape.slot.width,
                                             shape.slot.height, shape.slot.angle);
        return fmt::format(R"(<{0} reference="{1}" diameter="{2:.2f}"{3}>{4}</{0}>)",
                           shape.is_circle() ? "hljob" : "ohjob", reference_words[contour.lines.back().place.reference],
                           2 * shape.radius, shape.is_circle() ? "" : slot,
                           vertex_text({round_to(shape.origin.x, 2), round_to(shape.origin.y, 2)}));
    }

    const Source& source_;
    Node root_;
};

}  // namespace

std::unique_ptr<dstv::PartEditor> make_editor(const Source& source, Node root) {
    return std::make_unique<XncEditor>(source, std::move(root));
}

}  // namespace cadconform::xnc
