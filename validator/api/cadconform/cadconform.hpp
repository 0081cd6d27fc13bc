#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The library's whole interface. It needs only the standard library, and may be called from any number of threads.
// Programs are built against the layout of these structs, so a release may add functions, but never a data member.

#ifndef _WIN32
#define CADCONFORM_API
#elif defined(CADCONFORM_EXPORTS)
#define CADCONFORM_API __declspec(dllexport)
#else
#define CADCONFORM_API __declspec(dllimport)
#endif

namespace cadconform::api {

enum class Severity : std::uint8_t { note, warning, deviation, error };
enum class Verdict : std::uint8_t { conforms, deviates, fails, unchecked };

struct Options {
    std::string format;    ///< Such as "dstv". Empty goes by the content.
    std::string profile;   ///< Such as "dstv-8". Empty takes the one that the file calls for.
    std::string encoding;  ///< For a file that does not say its own, such as "windows-1251".

    /// How many findings of each rule are listed; 0 lists all. The verdict always covers all.
    std::size_t max_findings = 100;
};

/// Text is UTF-8. Lines and columns count from 1; in a binary file the line is the record number.
struct Finding {
    std::string rule;
    Severity severity = Severity::error;
    std::string path;  ///< Of the checked file, or of one that it includes.
    std::size_t line = 0;
    std::size_t column = 0;
    std::string message;
    std::string clause;

    /// Whether it is a warning that the part, model, path or order is probably wrong or cannot be made.
    CADCONFORM_API bool endangers_part() const;
};

struct Result {
    Verdict verdict = Verdict::unchecked;
    std::string format;
    std::string profile;
    std::string reason;  ///< Why the file is unchecked.
    std::vector<Finding> findings;

    /// Whether the file does not fail, but has a finding that endangers the part.
    CADCONFORM_API bool suspect() const;
};

// Neither throws for a fault of the file, or for one that cannot be read. Both throw std::invalid_argument for options
// that name a format, profile or encoding that does not exist.

/// The path is UTF-8, on Windows too.
CADCONFORM_API Result check_file(const std::string& path, const Options& options = {});

/// Reads no file, so includes and orders are not found. The name's extension settles doubt about the format.
CADCONFORM_API Result check_buffer(std::string_view bytes, const std::string& name = "buffer",
                                   const Options& options = {});

CADCONFORM_API std::string_view version();

}  // namespace cadconform::api
