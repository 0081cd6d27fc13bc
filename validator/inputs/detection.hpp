#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/findings/result.hpp"
#include "core/format.hpp"

namespace cadconform {

/// In lower case, with its dot; empty if there is none.
std::string extension_of(std::string_view path);

/// The same, but for "17.nc1.gz" that of the file inside.
std::string content_extension_of(std::string_view path);

/// The format that the content shows, or null. The extension only decides doubtful cases and ties.
const Format* detect_format(const Source& source);

/// The format that alone uses this file's extension, or null.
const Format* format_claiming(std::string_view path);

struct UnknownContent {
    Omission kind = Omission::unknown_format;
    std::string reason;  ///< For the user.
};

/// What the bytes are, if they stand for files without being one: a Git LFS pointer, or an archive that is not read.
std::optional<UnknownContent> find_stand_in(std::string_view bytes);

/// Why a file has no format.
UnknownContent describe_unknown(const Source& source);

/// What was taken for the encoding of a source, if it had to be guessed.
std::optional<EncodingGuess> encoding_guess_of(const Source& source);

}  // namespace cadconform
