#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/findings.hpp"
#include "core/text/names.hpp"
#include "formats/pxml/importing.hpp"

// The nesting of a file, before any line is looked into.

namespace cadconform::unicam {

/// In the order in which they stand.
enum class BlockKind : std::uint8_t {
    header,
    slab,
    contours,
    cutouts,
    mount_parts,
    bars,
    girders,
    reinforcement,
    mesh
};
inline constexpr auto block_names = names<BlockKind>("HEADER__", "SLABDATE", "CONTOUR_", "CUTOUT__", "MOUNPART",
                                                     "RODSTOCK", "BRGIRDER", "REFORCEM", "STEELMAT");

/// The name under which a Slab keeps that it has a block without any item.
inline std::string empty_block_key(BlockKind kind) {
    return fmt::format("UNICAM_{}", block_names[kind]);
}

struct Block {
    BlockKind kind = BlockKind::header;
    Span name;
    Span end;                             ///< Its END, or what stands in the place of that.
    std::vector<std::string_view> lines;  ///< Between its version and its END.
    std::vector<Block> blocks;            ///< Those that belong in it. They nest four deep at most.
    bool is_cut = false;                  ///< A line or block of it is known to be lost, which has its finding.
};

/// The HEADER__ blocks. What belongs nowhere is reported, and passed over in `root`. Throws Error for a version or
/// block whose layout is unknown.
std::vector<Block> read_blocks(const Source& source, const pxml::TreeMaker& maker, pxml::Item& root,
                               Findings& findings);

}  // namespace cadconform::unicam
