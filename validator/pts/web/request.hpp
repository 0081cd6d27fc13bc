#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cadconform::pts {

/// The body of POST /PTS (3.14.8.2).
struct Inquiry {
    std::string server_path;  ///< Empty if it names none.
    std::string document;
};

/// JSON or XML, as its first character shows. Throws Error with a message for the client.
Inquiry read_inquiry(std::string body);

/// White space is passed over. Nothing if the text is no Base64.
std::optional<std::string> decode_base64(std::string_view text);

}  // namespace cadconform::pts
