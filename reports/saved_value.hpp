#pragma once

#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text/names.hpp"
#include "core/text/numbers.hpp"
#include "core/text/span.hpp"
#include "reports/percent.hpp"

// For json_reader.cpp alone: the library is slow to compile.

namespace cadconform {

/// A value of a saved result, which can say where it is wrong. One that is absent or null reads as empty.
class SavedValue {
public:
    SavedValue(const nlohmann::json* value, std::string place) : value_(value), place_(std::move(place)) {}

    bool is_present() const { return value_ != nullptr && !value_->is_null(); }
    bool is_number() const { return is_present() && value_->is_number(); }

    [[noreturn]] void fail(std::string_view message) const {
        throw Error(fmt::format("{} {}", place_.empty() ? "the file" : place_, message));
    }

    SavedValue operator[](const std::string& key) const {
        const bool has_key = holds(&nlohmann::json::is_object, "an object") && value_->contains(key);
        return {has_key ? &value_->at(key) : nullptr, place_.empty() ? key : place_ + "." + key};
    }

    SavedValue required(const std::string& key) const {
        SavedValue member = (*this)[key];
        if (!member.is_present()) {
            member.fail("is missing");
        }
        return member;
    }

    std::vector<SavedValue> items() const {
        std::vector<SavedValue> all;
        if (holds(&nlohmann::json::is_array, "a list")) {
            for (const nlohmann::json& item : *value_) {
                all.emplace_back(&item, fmt::format("{}[{}]", place_, all.size()));
            }
        }
        return all;
    }

    std::vector<std::string> keys() const {
        std::vector<std::string> all;
        if (holds(&nlohmann::json::is_object, "an object")) {
            for (const auto& member : value_->items()) {
                all.push_back(member.key());
            }
        }
        return all;
    }

    bool flag() const { return holds(&nlohmann::json::is_boolean, "true or false") && value_->get<bool>(); }
    double number() const { return holds(&nlohmann::json::is_number, "a number") ? value_->get<double>() : 0; }
    std::string text() const { return holds(&nlohmann::json::is_string, "a text") ? value_->get<std::string>() : ""; }

    std::uint64_t large_count(std::uint64_t usual) const {
        return holds(&nlohmann::json::is_number_unsigned, "a whole number from 0") ? value_->get<std::uint64_t>()
                                                                                   : usual;
    }

    std::size_t count(std::size_t usual = 0) const { return saturated_size(large_count(usual)); }

    /// A count that sums cannot overflow.
    Offset small_count() const {
        if (large_count(0) > std::numeric_limits<Offset>::max()) {
            fail("is too large");
        }
        return static_cast<Offset>(count());
    }

    std::vector<std::string> texts() const {
        std::vector<std::string> all;
        for (const SavedValue& item : items()) {
            all.push_back(item.text());
        }
        return all;
    }

    template <typename Enum, std::size_t Count>
    Enum one_of(const Names<Enum, Count>& spellings) const {
        const auto found = spellings.find(text());
        if (!found) {
            fail(fmt::format("must be one of {}", fmt::join(spellings.spellings, ", ")));
        }
        return *found;
    }

    std::string path(const std::string& key) const {
        const SavedValue encoded = (*this)[key + "_encoded"];
        return encoded.is_present() ? percent_decode(encoded.text()) : (*this)[key].text();
    }

private:
    bool holds(bool (nlohmann::json::*is_kind)() const noexcept, std::string_view kind) const {
        if (is_present() && !(value_->*is_kind)()) {
            fail(fmt::format("must be {}", kind));
        }
        return is_present();
    }

    const nlohmann::json* value_;
    std::string place_;
};

}  // namespace cadconform
