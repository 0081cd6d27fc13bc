#pragma once

#include <string>
#include <string_view>

#include "core/format.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

/// Which records a generated program may hold.
enum class Repertoire : std::uint8_t { apt, all };

/// A program that breaks no clause.
Program draw_valid_program(Repertoire repertoire);

/// Records of any words.
Program draw_any_program();

Program read_bytes_as_program(std::string bytes);
Written write_as(const Program& program, Carrier carrier);

/// The records of a file as a listing shows them, without sequence numbers.
std::vector<std::string> records_in(std::string bytes);

}  // namespace cadconform::cldata
