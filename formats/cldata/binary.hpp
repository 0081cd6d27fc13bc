#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/findings/findings.hpp"
#include "core/text/source.hpp"
#include "formats/cldata/model.hpp"

// The binary carriers. In each, W1 to W3 take four bytes and the other words eight, and nothing tags a word's type.

namespace cadconform::cldata {

struct Framing {
    Carrier carrier = Carrier::aptos;
    bool is_counted = true;  ///< Whether a Fortran record opens with its number of four-byte words, as in APT IV.
};

/// Nothing unless the bytes open with a record.
std::optional<Framing> detect_framing(std::string_view bytes);

/// Makes the source count in records. `code_page` is that of the character words.
Program read_binary(Source& source, Framing framing, const Encoding& code_page, Findings& findings);

std::string write_binary(const Program& program, Carrier carrier, const Encoding& code_page);

}  // namespace cadconform::cldata
