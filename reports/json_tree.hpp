#pragma once

#include <string>

#include <nlohmann/json.hpp>

// For the source files under reports/ alone: the library is slow to compile.

namespace cadconform {

using Json = nlohmann::ordered_json;

inline constexpr int result_schema_version = 1;

/// What is not UTF-8, as a file name may be, becomes U+FFFD. The text is safe in a CI log.
std::string dump(const Json& value, int indent = -1);

/// Writes a list with one item a line, so that no tree of a whole run is ever built.
class JsonLines {
public:
    void add(const Json& item) { text_.append(text_.empty() ? "\n" : ",\n").append(dump(item)); }
    std::string finish() const { return "[" + text_ + "\n]"; }

private:
    std::string text_;
};

}  // namespace cadconform
