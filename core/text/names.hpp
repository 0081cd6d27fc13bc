#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

#include "core/text/text.hpp"

namespace cadconform {

/// The spellings of an enumeration whose values count from 0, in their order.
template <typename Enum, std::size_t Count>
struct Names {
    std::array<std::string_view, Count> spellings;

    constexpr std::string_view operator[](Enum value) const { return spellings.at(static_cast<std::size_t>(value)); }

    constexpr std::optional<Enum> find(std::string_view spelling) const {
        for (std::size_t index = 0; index < Count; ++index) {
            if (spellings[index] == spelling) {
                return static_cast<Enum>(index);
            }
        }
        return std::nullopt;
    }

    std::optional<Enum> find_ignoring_case(std::string_view spelling) const {
        for (std::size_t index = 0; index < Count; ++index) {
            if (spellings[index].size() == spelling.size() && equal_ignoring_case(spellings[index], spelling)) {
                return static_cast<Enum>(index);
            }
        }
        return std::nullopt;
    }
};

template <typename Enum, typename... Spellings>
constexpr Names<Enum, sizeof...(Spellings)> names(const Spellings&... spellings) {
    return {{std::string_view(spellings)...}};
}

}  // namespace cadconform
