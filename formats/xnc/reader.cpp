#include "formats/xnc/reader.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/text/text.hpp"
#include "formats/dstv/contour.hpp"
#include "formats/dstv/tolerances.hpp"
#include "formats/xnc/reading.hpp"
#include "formats/xnc/structure.hpp"
#include "formats/xnc/syntax_rules.hpp"

namespace cadconform::xnc {
namespace {

/// Blocks on the faces and on undefined planes come first, and then each plane with its own.
void order_by_plane(std::vector<Block>& blocks) {
    std::map<int, std::size_t> places;
    for (const Block& block : blocks) {
        if (block.code.kind == BlockKind::plane) {
            places.try_emplace(*block.code.plane, places.size() + 1);
        }
    }
    std::ranges::stable_sort(blocks, {}, [&](const Block& block) {
        const auto place = block.code.plane ? places.find(*block.code.plane) : places.end();
        return place != places.end() ? place->second : 0;
    });
}

void read_jobs(const Node& body, Reading& reading) {
    Part& part = reading.part();
    if (const Node* global = body.child("global")) {
        read_global_jobs(*global, reading);
    }
    for (const Node& container : body.children) {
        if (container.name != "global") {
            read_level_jobs(container, reading);
        }
    }
    if (body.has_unknown_child) {
        lose_contours(body, part);  // It may have been an ol.
    }
    order_by_plane(part.blocks);
    reading.hold_comments(body);
    part.end = reading.line_with_waiting_comments(body.span);
}

/// A part that came from edition 7 goes back to it, without the values that its writer had to assume. That holds only
/// while it has nothing that needs edition 8.
void restore_edition(const Node& workpiece, Part& part) {
    const auto has_process = [](const Hole* hole) { return hole->process.has_value(); };
    if (!carried(workpiece, "edition").empty() && workpiece.child("creator") == nullptr &&
        !part.header.declarations.outer_radius && std::ranges::none_of(part.all<Hole>(), has_process)) {
        part.edition = Edition::seventh;
        part.header.declarations = {};
    }
}

/// A block of the NC form may hold several contours, but a cojob is one.
void check_single_contours(const Part& part, Findings& findings) {
    for (const Block& block : part.blocks) {
        if (const auto contours = split_contours(block, Tolerances().rounding); contours.size() > 1) {
            findings.add(syntax::misplaced_element, contours[1].front().line.origin,
                         "the contour is already closed; a second one needs a cojob of its own");
        }
    }
}

void check_encoding(const Source& source, Findings& findings) {
    findings.exercise(syntax::encoding_not_latin_1);
    const auto declared = xml::declared_encoding(source);
    const bool is_latin_1 = declared && equal_ignoring_case(declared->value, "ISO-8859-1");
    const auto is_invalid = [](const Tally& tally) { return tally.rule == &syntax::encoding_invalid; };
    if (!is_latin_1 && std::ranges::none_of(findings.tallies(), is_invalid)) {
        auto entry = findings.add(syntax::encoding_not_latin_1, declared ? Span(declared->origin) : Span{},
                                  "the file declares {}; expected ISO-8859-1",
                                  declared ? quote(declared->value) : "no encoding");
        // Plain ASCII reads the same in both.
        if (declared && is_ascii(source.bytes()) && source.bytes() == source.text()) {
            entry.fix(Safety::safe, [&] { return std::vector<Edit>{{declared->origin, R"(encoding="ISO-8859-1")"}}; });
        }
    }
}

}  // namespace

Recognition recognise_xnc(const Source& source) {
    const auto root = xml::peek_root(source);
    const bool is_xnc = root && (equal_ignoring_case(root->name, root_name) || root->namespace_name == xnc_namespace);
    return is_xnc ? Recognition::yes : Recognition::no;
}

ReadPart read_xnc(Source& source, const Limits& limits, Findings& findings) {
    Tree tree = read_tree(source, limits, findings);
    Reading reading(findings);
    Part& part = reading.part();
    part.edition = Edition::eighth;
    const Node* workpiece = tree.root ? tree.root->child("workpiece") : nullptr;
    if (workpiece == nullptr) {
        part.unread.emplace_back(source.whole());
        return {std::move(part)};
    }
    check_encoding(source, findings);
    check_structure(source, *tree.root, tree.left_out, findings);
    part.unread.assign(tree.left_out.begin(), tree.left_out.end());

    const auto is_body = [](const Node& node) { return node.name == "profile" || node.name == "plate"; };
    const auto body = std::ranges::find_if(workpiece->children, is_body);
    part.header.start.comments = reading.comments(*tree.root);
    read_header(*workpiece, body != workpiece->children.end() ? &*body : nullptr, reading);
    if (body != workpiece->children.end()) {
        read_jobs(*body, reading);
    } else {
        part.unread.emplace_back(workpiece->span);
    }
    for (const auto& field : header_measures) {
        if (const Measure& measure = part.header.*field.member; !measure.value && part.unread.empty()) {
            part.unread.push_back(measure.origin);
        }
    }
    check_single_contours(part, findings);
    restore_edition(*workpiece, part);
    return {std::move(part), *std::move(tree.root)};
}

}  // namespace cadconform::xnc
