#pragma once

#include <string>

// Being started from Explorer. Only Windows has these.

namespace cadconform {

/// Whether our console was opened for us alone, and so closes when we end.
bool has_own_console();

/// Says whether that worked.
bool change_working_folder(const std::string& path);

/// In the program that the user has chosen for its type. Throws Error.
void open_document(const std::string& path);

}  // namespace cadconform
