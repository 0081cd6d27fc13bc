#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/text/text.hpp"

// How every report says that it is cut short.

namespace cadconform {

/// "a, b and 3 more".
template <typename Item, typename NameOf = std::identity>
std::string name_some(const std::vector<Item>& items, std::size_t most, const NameOf& name_of = {}) {
    std::string text;
    for (std::size_t index = 0; index < std::min(items.size(), most); ++index) {
        text.append(index > 0 ? ", " : "").append(std::invoke(name_of, items[index]));
    }
    return items.size() > most ? fmt::format("{} and {} more", text, items.size() - most) : text;
}

inline std::string not_listed(std::size_t findings) {
    return fmt::format("Not listed: {}.", count_of(findings, "more finding"));
}

}  // namespace cadconform
