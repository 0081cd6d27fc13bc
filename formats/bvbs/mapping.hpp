#pragma once

#include <array>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "formats/pxml/tag.hpp"

// Where the reader puts what a record holds, and so where the writer finds it.

namespace cadconform::bvbs {

struct MappedField {
    char key;
    pxml::Tag tag;
};

inline constexpr auto order_fields =
    std::to_array<MappedField>({{'j', "OrderNo"}, {'r', "DrawingNo"}, {'i', "DrawingRevision"}});

inline constexpr std::string_view stated_length = "Length";
inline constexpr std::string_view stated_weight = "Weight";

/// The Type of the SteelExt that holds a record which is no bar, and the name under which it has that record.
inline constexpr std::string_view other_record_type = "I_BVBS";
inline constexpr std::string_view unmapped_record = "BVBS_Record";

/// The header fields that a bar has no tag for, in the order in which they are written.
inline constexpr std::string_view unmapped_keys = "vatcbfhkmoquwxyz";

/// The name under which a header field or a block is kept.
inline std::string unmapped_name(char letter) {
    return fmt::format("BVBS_{}", letter);
}

}  // namespace cadconform::bvbs
