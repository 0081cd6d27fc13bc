#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/pxml/model.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/registry.hpp"

// For the tests of the formats that PXML maps.

namespace cadconform::testing {

struct Converted {
    std::string bytes;
    std::vector<std::string> losses;
};

inline Converted convert(std::string bytes, std::string_view target, const Settings& settings = {}) {
    const LoadedFile file("input", std::move(bytes), nullptr, settings);
    Written written = format_named(target).forms.front().write(file.document(), settings);
    Converted converted{std::move(written.bytes)};
    for (Remark& loss : written.losses) {
        converted.losses.push_back(std::move(loss.text));
    }
    return converted;
}

inline void gather_numbers(const pxml::Item& item, pxml::Tag table, pxml::Tag tag, std::vector<double>& numbers) {
    if (item.table == table) {
        numbers.push_back(item.number(tag));
    }
    for (const pxml::Item& child : item.items) {
        gather_numbers(child, table, tag, numbers);
    }
}

/// The value of a field in each item of a table.
inline std::vector<double> numbers_in(std::string bytes, pxml::Tag table, pxml::Tag tag) {
    const Settings settings;
    const LoadedFile file("input", std::move(bytes), nullptr, settings);
    std::vector<double> numbers;
    gather_numbers(model_in<pxml::Model>(file.document()).root, table, tag, numbers);
    return numbers;
}

}  // namespace cadconform::testing
