#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "core/format.hpp"

namespace cadconform {

/// The path that stands for it.
inline constexpr std::string_view standard_input = "-";

/// All of the standard input. Throws Error.
std::string read_piped_file(std::uint64_t limit);

/// The bytes of a file that the user named, such as a configuration. Throws Error, with the path in its message.
std::string read_named_file(const std::string& path, std::uint64_t limit = Limits().file_size);

/// Reads the input as this format, under the profile that its settings ask for.
std::unique_ptr<Document> read_as(const Format& format, Input& input, Findings& findings);

/// A file that has been read, for the commands that work on one or two. Its syntax faults are not reported.
class LoadedFile {
public:
    /// Detects the format if it is null. Throws Error, with the path in its message.
    LoadedFile(const std::string& path, const Format* format, const Settings& settings);
    LoadedFile(std::string path, std::string bytes, const Format* format, const Settings& settings,
               const FileStore& store = no_files());

    const Input& input() const { return input_; }
    const Format& format() const { return *format_; }
    const Document& document() const { return *document_; }

    /// The form that the file is in.
    const Form& form() const;

private:
    Input input_;
    const Format* format_;
    std::unique_ptr<Document> document_;
};

}  // namespace cadconform
