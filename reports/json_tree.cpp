#include "reports/json_tree.hpp"

namespace cadconform {

std::string dump(const Json& value, int indent) {
    std::string text = value.dump(indent, ' ', false, Json::error_handler_t::replace);
    // CI runners obey ##[ anywhere in a line. It can stand only in a string, where the escape means the same.
    for (std::size_t at = text.find("##["); at != std::string::npos; at = text.find("##[", at)) {
        text.replace(at + 2, 1, "\\u005b");
    }
    return text;
}

}  // namespace cadconform
