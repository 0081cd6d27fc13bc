#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/encoding.hpp"

namespace cadconform {

struct Machine;

/// An allowance that a format's rules make, with its manual entry.
struct Tolerance {
    std::string_view id;  ///< `format/name`.
    double usual;
    std::string_view unit;
    std::string_view meaning;  ///< What it allows, and where its size comes from.
};

/// Past one of these a file is `unchecked`. Like a size that a file states, they may be past a 32-bit `std::size_t`.
struct Limits {
    std::uint64_t file_size = std::uint64_t{1} << 30U;
    std::uint64_t xml_depth = 256;
    std::uint64_t include_depth = 32;
    std::uint64_t archive_entries = 100'000;
    std::uint64_t unpacked_size = std::uint64_t{4} << 30U;
};

/// What a reader does with a reference to another file.
enum class Includes : std::uint8_t { merge, keep };

/// What the user chose that bears on how a file is read and judged.
struct Settings {
    std::vector<std::string> profiles;  ///< Each holds for the formats that have it. Others go by the file.
    std::optional<Encoding> encoding;
    std::map<std::string, double, std::less<>> tolerances;
    Limits limits;
    std::string order;                       ///< The order that a plan belongs to; empty looks beside the plan.
    std::vector<std::string> include_roots;  ///< Folders, besides a file's own, that its includes may lie in.
    Includes includes = Includes::merge;
    std::shared_ptr<const Machine> machine;  ///< Null if the files are held against none.
    std::size_t threads = 1;                 ///< That one file may use. No result depends on it.

    double value_of(const Tolerance& tolerance) const {
        const auto chosen = tolerances.find(tolerance.id);
        return chosen != tolerances.end() ? chosen->second : tolerance.usual;
    }
};

}  // namespace cadconform
