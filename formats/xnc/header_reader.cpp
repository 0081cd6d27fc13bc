#include <utility>

#include "core/text/text.hpp"
#include "formats/dstv/scanner.hpp"
#include "formats/xnc/reading.hpp"

namespace cadconform::xnc {
namespace {

void read_dimensions(const Node& body, Reading& reading) {
    Header& header = reading.part().header;
    const bool is_plate = body.name == "plate";
    header.profile_name = reading.text(body, "name");
    for (const auto& field : is_plate ? plate_measures : profile_measures) {
        header.*field.member = measure_of(body, field.attribute);
    }
    const auto attribute_or_carried = is_plate ? carried_measure : measure_of;
    for (const auto& field : flange_measures) {
        Measure& measure = header.*field.member = attribute_or_carried(body, field.attribute);
        measure.value = is_plate ? measure.value.value_or(0) : measure.value;
    }
    header.saw_length = attribute_or_carried(body, "sawinglength");
    header.declarations.outer_radius = attribute_or_carried(body, "flange-radius").value;
    if (header.declarations.outer_radius < 0.0) {
        header.declarations.outer_radius.reset();
    }
    header.code = {is_plate ? ProfileCode::plate : choice_of(body, "family", profile_codes),
                   measure_of(body, "family").origin};
    for (Measure* mitre :
         {&header.web_start_mitre, &header.web_end_mitre, &header.flange_start_mitre, &header.flange_end_mitre}) {
        *mitre = {0.0, body.span};
    }
}

void read_declarations(const Node& workpiece, Reading& reading) {
    Declarations& declared = reading.part().header.declarations;
    const Node* creator = workpiece.child("creator");
    for (const auto& field : creator_texts) {
        declared.*field.member = creator != nullptr ? reading.text(*creator, field.attribute).value : "";
    }
    declared.part_number_line = choice_of(workpiece, "single-part-number", part_number_attributes);
    declared.numbering = choice_of(workpiece, "positioning", positioning_words);
}

void read_information(const Node& node, Block& block, Reading& reading) {
    reading.hold_comments(node);
    for (const InformationPlace& place : information_places) {
        if (place.element == node.name && word_of(node, place.attribute)) {
            Text content = reading.text(node, place.attribute);
            block.add(Information{reading.line_with_waiting_comments(content.origin), std::string(place.label),
                                  std::move(content.value)});
        }
    }
}

void read_information_block(const Node& workpiece, const Node* body, Reading& reading) {
    Block block{.line = {workpiece.span}, .code = {.kind = BlockKind::information}};
    if (const Node* project = workpiece.child("project")) {
        read_information(*project, block, reading);
    }
    const Node* global = body != nullptr ? body->child("global") : nullptr;
    if (const Node* treatment = global != nullptr ? global->child("st") : nullptr) {
        reading.hold_comments(*treatment);
        for (const Node& job : treatment->children) {
            read_information(job, block, reading);
        }
    }
    for (const Text& line : carried(workpiece, "information")) {
        const std::string_view text = line.value;
        const std::size_t colon = text.find(':');
        if (colon != std::string_view::npos && !is_comment(trim(text))) {
            block.add(Information{
                {line.origin}, std::string(trim(text.substr(0, colon))), std::string(trim(text.substr(colon + 1)))});
        } else {
            reading.part().unread.push_back(line.origin);
        }
    }
    if (!block.empty()) {
        reading.part().blocks.push_back(std::move(block));
    }
}

/// Each is carried as its code, and then its lines, each after the code and a bar.
void read_unknown_blocks(const Node& workpiece, Reading& reading) {
    std::vector<Block>& blocks = reading.part().blocks;
    for (const Text& entry : carried(workpiece, "block")) {
        const std::string_view text = entry.value;
        const std::string_view letters = text.substr(0, 2);
        const std::string_view line = text.substr(std::min<std::size_t>(text.size(), 3));
        const bool opens_block = text.size() == 2 && opens_with_block_code(letters) && letters != "ST" &&
                                 letters != "EN" && BlockCode::of(letters).kind == BlockKind::unknown;
        if (opens_block) {
            blocks.push_back({.line = {entry.origin}, .code = BlockCode::of(letters)});
        } else if (!line.empty() && !blocks.empty() && blocks.back().code.unknown_letters == letters &&
                   text[2] == '|') {
            // Indented, it cannot be taken for a code or a comment.
            const bool needs_indent = opens_with_block_code(line) || is_comment(line);
            blocks.back().add(UnknownLine{{entry.origin}, fmt::format("{}{}", needs_indent ? "  " : "", line)});
        } else {
            reading.part().unread.push_back(entry.origin);
        }
    }
}

}  // namespace

void read_header(const Node& workpiece, const Node* body, Reading& reading) {
    Header& header = reading.part().header;
    header.start.origin = workpiece.span;
    for (const auto& field : workpiece_texts) {
        header.*field.member = reading.text(workpiece, field.attribute);
    }
    for (const auto& field : workpiece_measures) {
        header.*field.member = measure_of(workpiece, field.attribute);
    }
    header.quantity = measure_of(workpiece, "count");
    if (body != nullptr) {
        read_dimensions(*body, reading);
    }
    read_declarations(workpiece, reading);

    Comments comments = reading.comments(workpiece);
    for (const Node* node : {workpiece.child("creator"), workpiece.child("part-info")}) {
        if (node != nullptr) {
            std::ranges::move(reading.line(*node).comments, std::back_inserter(comments));
        }
    }
    for (std::string& comment : comments) {
        header.comments.push_back({0, std::move(comment)});
    }
    const Node* info = workpiece.child("part-info");
    if (const Node* common = info != nullptr ? info->child("common") : nullptr) {
        const auto lines = reading.lines(word_of(*common, "text").value_or(""), common->span, header.info.size());
        std::ranges::transform(lines, header.info.begin(),
                               [&](const std::string& line) { return Text{std::string(trim(line)), common->span}; });
    }
    read_information_block(workpiece, body, reading);
    read_unknown_blocks(workpiece, reading);
}

}  // namespace cadconform::xnc
