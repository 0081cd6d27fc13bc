#include "formats/xnc/structure.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/xnc/syntax_rules.hpp"

namespace cadconform::xnc {
namespace {

constexpr auto single_elements =
    std::to_array<std::string_view>({"part-info", "creator", "project", "profile", "plate", "global", "st", "mi", "to",
                                     "pr", "ca", "pl", "dsjob", "cijob"});
constexpr auto containers = std::to_array<std::string_view>({"global", "st", "mi", "ca", "pl", "hl", "ol", "pm"});

std::string value_of(const Node* node, std::string_view attribute) {
    const xml::Attribute* found = node != nullptr ? node->attribute(attribute) : nullptr;
    if (found == nullptr || found->validity == xml::Validity::invalid) {
        return {};
    }
    const auto number = parse_integer(found->value);
    return number ? std::to_string(*number) : found->value;
}

class StructureCheck {
public:
    StructureCheck(const Source& source, std::vector<Span>& left_out, Findings& findings)
        : source_(source), left_out_(left_out), findings_(findings) {}

    // The tree holds only declared elements, and the schema has no cycle.
    void visit(const Node& node, const Node& parent) {
        if (!check_uniqueness(node, parent)) {
            left_out_.push_back(node.span);
            return;
        }
        check_emptiness(node, parent);
        if (node.name == "workpiece" && !node.children.empty() && !node.has_unknown_child &&
            node.child("profile") == nullptr && node.child("plate") == nullptr) {
            findings_.add(syntax::missing_element, node.span, "workpiece needs a profile or a plate");
        } else if (node.name == "ptjob") {
            check_paint_job(node);
        } else if (node.name == "pljob" && parent.name == "mi") {
            check_cut_form(node);
        }
        for (const Node& child : node.children) {
            visit(child, node);
        }
    }

private:
    /// Says whether this is the first element to be `what`, and reports it if not.
    bool is_first(const Rule& rule, const Node& node, const std::string& what) {
        findings_.exercise(rule);
        const auto [first, is_new] = seen_.try_emplace(what, node.span);
        if (!is_new) {
            findings_.add(rule, node.span, "a second {}", what).related(first->second, "the first");
        }
        return is_new;
    }

    /// False for an element that the model has no room for.
    bool check_uniqueness(const Node& node, const Node& parent) {
        const std::string& name = node.name;
        if (std::ranges::count(single_elements, name) > 0) {
            const bool is_body = name == "profile" || name == "plate";
            return is_first(syntax::misplaced_element, node,
                            fmt::format("{} in {}", is_body ? "profile or plate" : name, parent.name));
        }
        if ((name == "hl" || name == "ol" || name == "di") && !value_of(&node, "level").empty()) {
            is_first(syntax::level_repeated, node, fmt::format("{} for level {}", name, value_of(&node, "level")));
        } else if (name == "pmjob" && parent.name == "pm") {
            is_first(syntax::level_repeated, node,
                     fmt::format("pmjob of type {} for level {}", value_of(&node, "type"), value_of(&parent, "level")));
        } else if (name == "pljob" && !value_of(&node, "name").empty()) {
            return is_first(syntax::plane_name_repeated, node, "plane named " + value_of(&node, "name"));
        }
        return true;
    }

    void report_empty(const Node& node) {
        auto entry = findings_.add(syntax::container_empty, node.span, "{} is empty", node.name);
        // An empty list of holes or contours may be the only sign that the exporter lost them.
        const bool held_work = node.attribute("level") != nullptr || node.name == "mi" || node.name == "ca";
        if (node.comments.empty()) {
            entry.fix(held_work ? Safety::unsafe : Safety::safe,
                      [&] { return std::vector{removal(source_, node.whole)}; });
        }
    }

    void check_emptiness(const Node& node, const Node& parent) {
        const bool holds_attributes = node.name == "creator" || node.name == "project";
        const bool holds_children =
            std::ranges::count(containers, node.name) > 0 ||
            (node.name == "segment" && parent.attribute("reference") != nullptr);  // Elsewhere the schema sees to it.
        if (holds_attributes || holds_children) {
            findings_.exercise(syntax::container_empty);
            if (holds_attributes ? node.attributes.empty() : node.children.empty() && !node.has_unknown_child) {
                report_empty(node);
            }
        }
        if (holds_attributes || node.name == "ptjob") {
            findings_.exercise(syntax::optional_attribute_empty);
            for (const xml::Attribute& attribute : node.attributes) {
                if (attribute.standing == xml::Standing::declared && trim(attribute.value).empty()) {
                    findings_.add(syntax::optional_attribute_empty, attribute.span, "{} is empty", attribute.name)
                        .fix(Safety::safe, [&] { return std::vector{removal(source_, attribute.span)}; });
                }
            }
        }
    }

    void check_paint_job(const Node& node) {
        findings_.exercise(syntax::paint_job_invalid);
        const bool has_base = node.attribute("base") != nullptr;
        const bool has_top = node.attribute("top") != nullptr;
        if (node.attributes.empty() || (has_base && has_top)) {
            findings_.add(syntax::paint_job_invalid, node.span, "ptjob has {}",
                          has_base ? "both base and top" : "neither base nor top");
        } else if (++paint_jobs_ == 3) {
            findings_.add(syntax::misplaced_element, node.span, "st may have only 2 ptjob");
        }
    }

    void check_cut_form(const Node& node) {
        findings_.exercise(syntax::cut_form_invalid);
        const bool is_cut = node.child("point") != nullptr && node.child("vector") != nullptr;
        const bool is_mitre = node.child("side") != nullptr && node.child("mitre") != nullptr;
        if (node.children.size() != 2 || !(is_cut || is_mitre)) {
            left_out_.push_back(node.span);
            if (!node.has_unknown_child) {
                findings_.add(syntax::cut_form_invalid, node.span,
                              "pljob has {}; expected point and vector, or side and mitre", list_children(node));
            }
        } else if (is_mitre &&
                   !is_first(syntax::misplaced_element, node,
                             fmt::format("mitre for end {} and level {}", value_of(node.child("side"), "end"),
                                         value_of(node.child("mitre"), "level")))) {
            left_out_.push_back(node.span);
        }
    }

    static std::string list_children(const Node& node) {
        std::string list;
        for (const Node& child : std::span(node.children).first(std::min<std::size_t>(node.children.size(), 6))) {
            list.append(list.empty() ? "" : ", ").append(child.name);
        }
        return list.empty() ? "no children" : list;
    }

    const Source& source_;
    std::vector<Span>& left_out_;
    Findings& findings_;
    std::map<std::string, Span> seen_;
    int paint_jobs_ = 0;
};

}  // namespace

void check_structure(const Source& source, const Node& root, std::vector<Span>& left_out, Findings& findings) {
    // The schema has reported a second workpiece.
    for (const Node& workpiece : root.children) {
        if (&workpiece == root.children.data()) {
            StructureCheck(source, left_out, findings).visit(workpiece, root);
        } else {
            left_out.push_back(workpiece.span);
        }
    }
}

}  // namespace cadconform::xnc
