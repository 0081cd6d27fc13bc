#pragma once

// What the page needs of the module besides `main`. Each function returns a text that holds until the next call.

extern "C" {

/// A line for each profile, with the title of its format, a tab and its name.
const char* cadconform_profiles();

/// Puts a folder of the same name in the place of a ZIP archive, so that its files can be fixed and keep their paths.
/// Entries that cannot be unpacked are left out. `encoding` may be empty. Returns why it failed, or an empty text.
const char* cadconform_unpack(const char* archive, const char* encoding);

/// Writes a ZIP archive of the files that `paths` names, with a null character after each and one more at the end.
/// Returns why it failed, or an empty text.
const char* cadconform_pack(const char* archive, const char* paths);
}
