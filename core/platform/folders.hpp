#pragma once

#include <string>
#include <string_view>

// Making, filling and removing folders. Failures throw Error with the system's reason.

namespace cadconform {

/// Where the user's temporary files belong. It may not exist.
std::string temporary_folder();

/// With those on the way to it. One that exists is no failure.
void make_folders(const std::string& path);

/// The absolute path of a new folder in `parent` whose name starts with `stem`.
std::string make_unique_folder(const std::string& parent, std::string_view stem);

/// With all that it holds, as far as that can be done. Links are removed, not followed.
void remove_folder(const std::string& path);

/// For a file that nobody else knows of yet; any other wants `write_file_atomically`.
void write_new_file(const std::string& path, std::string_view bytes);

/// In one step, replacing any file of that name. Both must be on one volume.
void move_file(const std::string& from, const std::string& to);

/// One that is already gone is no failure.
void remove_file(const std::string& path);

}  // namespace cadconform
