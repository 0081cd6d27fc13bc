#pragma once

#include <optional>

#include "core/findings/findings.hpp"
#include "core/text/source.hpp"
#include "formats/bvbs/record.hpp"

// The syntax of a record that has been taken apart.

namespace cadconform::bvbs {

/// Reports a checksum that is wrong or missing. Says whether the record may be trusted.
bool check_checksum(const Record& record, const Source& source, Findings& findings);

/// A version or construct whose layout we do not know, if the record has one.
std::optional<Remark> find_unknown_layout(const Record& record, const Source& source);

enum class Reading : std::uint8_t {
    whole,
    partial,  ///< One of two values or blocks has to be passed over.
    none,
};

/// For a record whose layout is known. Says how much of it can be read.
Reading check_blocks(const Record& record, RecordType type, const Source& source, Findings& findings);

}  // namespace cadconform::bvbs
