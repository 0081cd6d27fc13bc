#include "formats/dstv/model.hpp"

#include <algorithm>

#include "core/text/text.hpp"

namespace cadconform::dstv {
namespace {

constexpr auto block_letters = names<BlockKind>("BO", "SI", "AK", "IK", "PU", "KO", "SC", "TO", "UE", "PR", "KA", "IN");

/// The blocks that can lie on a defined plane. They keep their first letter there.
constexpr auto plane_block_letters = names<BlockKind>("B", "S", "A", "I", "P", "K");

Measure Header::* mitre_member(Face face, End end) {
    if (is_web(face)) {
        return end == End::start ? &Header::web_start_mitre : &Header::web_end_mitre;
    }
    return end == End::start ? &Header::flange_start_mitre : &Header::flange_end_mitre;
}

}  // namespace

const Measure& Header::mitre(Face face, End end) const {
    return this->*mitre_member(face, end);
}

Measure& Header::mitre(Face face, End end) {
    return this->*mitre_member(face, end);
}

std::string_view name_of(const Header& header, const Measure& measure) {
    for (const auto& field : header_measures) {
        if (&(header.*field.member) == &measure) {
            return field.name;
        }
    }
    return "saw length";
}

std::string shortened(std::string_view text, std::size_t characters) {
    const std::string start(take_characters(text, characters));
    return text.empty() ? start : start + "…";
}

BlockCode BlockCode::of(std::string_view letters) {
    if (const auto kind = block_letters.find(letters)) {
        return {.kind = *kind};
    }
    if (letters.size() == 2 && is_digit(letters[1])) {
        const auto kind = letters[0] == 'E' ? BlockKind::plane : plane_block_letters.find(letters.substr(0, 1));
        if (kind) {
            return {.kind = *kind, .plane = letters[1] - '0'};
        }
    }
    return {.unknown_letters = std::string(letters)};
}

std::string BlockCode::letters() const {
    if (plane) {
        return fmt::format("{}{}", kind == BlockKind::plane ? "E" : plane_block_letters[kind], *plane % 10);
    }
    return kind == BlockKind::unknown ? unknown_letters : std::string(block_letters[kind]);
}

const Block* Part::find(BlockKind kind) const {
    const auto block = std::ranges::find(blocks, kind, [](const Block& each) { return each.code.kind; });
    return block != blocks.end() ? &*block : nullptr;
}

}  // namespace cadconform::dstv
