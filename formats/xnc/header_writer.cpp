#include <algorithm>
#include <set>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/xnc/writing.hpp"

namespace cadconform::xnc {
namespace {

void add_workpiece_attributes(const Part& part, Node& workpiece, Writing& writing) {
    const Header& header = part.header;
    for (const auto& field : workpiece_texts) {
        const Text& text = header.*field.member;
        workpiece.set(field.attribute, writing.text(text.value, text.origin));
    }
    workpiece.set("count", writing.whole(header.quantity.value.value_or(0), header.quantity.origin));
    for (const auto& field : workpiece_measures) {
        workpiece.set(field.attribute, (header.*field.member).value.value_or(0));
    }

    const Declarations& declared = header.declarations;
    const auto likely = header.position.value.empty() ? PartNumberLine::part_number : PartNumberLine::position;
    const std::string_view number_line = part_number_attributes[declared.part_number_line.value_or(likely)];
    const std::string_view positioning = positioning_words[declared.numbering.value_or(Numbering::per_order)];
    workpiece.set("single-part-number", number_line).set("positioning", positioning);
    if (!declared.part_number_line) {
        writing.assume(header.start.origin,
                       fmt::format(R"(single-part-number="{}", since the file has no EINZELTEILNR)", number_line));
    }
    if (!declared.numbering) {
        writing.assume(header.start.origin,
                       fmt::format(R"(positioning="{}", since the file has no POSITIONIERUNG)", positioning));
    }
    if (part.edition == Edition::seventh) {
        writing.carry(workpiece, "edition", "7", header.start.origin);
    }
}

void add_info_and_creator(const Header& header, Node& workpiece, Writing& writing) {
    std::string info;
    for (const Text& line : header.info) {
        info.append(writing.text(line.value, line.origin)).append("\n");
    }
    info.erase(info.find_last_not_of('\n') + 1);
    if (!info.empty()) {
        workpiece.children.push_back({.name = "part-info", .children = {Node{.name = "common"}.set("text", info)}});
    }
    Node creator{.name = "creator"};
    for (const auto& field : creator_texts) {
        if (const std::string value = (header.declarations.*field.member).value_or(""); !value.empty()) {
            creator.set(field.attribute, writing.text(value, header.start.origin));
        }
    }
    if (!creator.attributes.empty()) {
        workpiece.children.push_back(std::move(creator));
    }
}

Node body_node(const Header& header, Writing& writing) {
    Node body{.name = header.is_plate() ? "plate" : "profile"};
    body.set("name", writing.text(header.profile_name.value, header.profile_name.origin));
    if (!header.is_plate()) {
        body.set("family", profile_codes[header.code.value.value_or(ProfileCode::special)]);
    }
    for (const auto& field : header.is_plate() ? plate_measures : profile_measures) {
        body.set(field.attribute, (header.*field.member).value.value_or(0));
    }
    const auto set_or_carry = [&](std::string_view name, double value) {
        if (!header.is_plate()) {
            body.set(name, value);
        } else if (value != 0) {
            writing.carry(body, name, to_decimal(value), header.start.origin);
        }
    };
    for (const auto& field : flange_measures) {
        set_or_carry(field.attribute, (header.*field.member).value.value_or(0));
    }
    if (header.saw_length.value) {
        set_or_carry("sawinglength", *header.saw_length.value);
    }
    if (header.declarations.outer_radius) {
        set_or_carry("flange-radius", *header.declarations.outer_radius);
    }
    return body;
}

void add_information(const Part& part, HeaderNodes& nodes, Writing& writing) {
    Node project{.name = "project"};
    std::set<std::string_view> placed;
    for (const Information* information : part.all<Information>()) {
        const Span span = information->line.origin;
        writing.hold_comments(information->line);
        const auto place = std::ranges::find(information_places, information->label, &InformationPlace::label);
        if (place == information_places.end() || information->content.empty() || !placed.insert(place->label).second) {
            writing.carry(nodes.workpiece, "information", information->label + ": " + information->content, span);
        } else {
            Node& holder = place->element == project.name
                               ? project
                               : nodes.treatment.children.emplace_back(writing.node(place->element));
            holder.set(place->attribute, writing.text(information->content, span));
        }
    }
    if (!project.attributes.empty()) {
        project.comments = writing.node("project").comments;
        nodes.workpiece.children.push_back(std::move(project));
    }
}

void add_unknown_blocks(const Part& part, Node& workpiece, Writing& writing) {
    for (const Block& block : part.blocks) {
        if (block.code.kind == BlockKind::unknown) {
            writing.carry(workpiece, "block", block.code.letters(), block.line.origin);
        }
        for (const UnknownLine& each : block.all<UnknownLine>()) {
            writing.hold_comments(each.line);
            writing.carry(workpiece, "block", block.code.letters() + "|" + each.text, each.line.origin);
        }
    }
}

}  // namespace

HeaderNodes write_header(const Part& part, Writing& writing) {
    const Header& header = part.header;
    for (const HeaderComment& comment : header.comments) {
        writing.hold_comments({header.start.origin, {comment.text}});
    }
    HeaderNodes nodes{writing.node("workpiece"), body_node(header, writing), {.name = "st"}};
    add_workpiece_attributes(part, nodes.workpiece, writing);
    add_info_and_creator(header, nodes.workpiece, writing);
    add_information(part, nodes, writing);
    add_unknown_blocks(part, nodes.workpiece, writing);
    return nodes;
}

}  // namespace cadconform::xnc
