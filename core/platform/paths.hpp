#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Paths, as the system spells and resolves them. Everywhere else a path is a string of UTF-8 with `/` between its
// names, on Windows too: "C:/jobs/a.nc1" or "//server/share/a.nc1". std::filesystem would misread it there.

namespace cadconform {

#ifdef _WIN32
inline constexpr bool is_windows = true;
#else
inline constexpr bool is_windows = false;
#endif

/// With one `/` between the names, whatever the system takes for a separator.
std::string generic_path(std::string_view path);

/// A path as a user gave it, in the form in which it is reported and recorded. Windows opens a file under many
/// spellings, of which this is the one that another system finds too. Elsewhere it stays as it is.
std::string recorded_path(std::string_view typed);

/// As other programs expect it.
std::string native_path(std::string_view path);

/// Equal for two names or paths that the system does not tell apart by their case.
std::string comparable_path(std::string_view path);

/// The start of a path that does not count from the working folder: "/", and on Windows "C:/" or "//server/share/".
std::string_view root_of(std::string_view path);

/// Empty if it is gone.
std::string working_folder();

/// It need not exist, and no link is followed.
std::string absolute_path(const std::string& path);

/// The one name of a file or folder, with links, junctions and dots resolved; nothing if it does not exist.
std::optional<std::string> real_path(const std::string& path);

enum class Existence : std::uint8_t {
    present,  ///< Also a link that leads nowhere.
    absent,
    unknown,  ///< The way to it leads through a file, or through a folder that is closed to us.
};

Existence existence_of(const std::string& path);
bool is_folder(const std::string& path);
bool is_same_file(const std::string& one, const std::string& other);

}  // namespace cadconform
