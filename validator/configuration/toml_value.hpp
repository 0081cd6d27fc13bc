#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "core/error.hpp"

// Strict reading of TOML, for the source files of this folder alone: the library is slow to compile. A fault is an
// Error with its line.

namespace cadconform {

toml::table parse_toml(const std::string& path, std::string_view bytes);

/// A value of the file, which can say where it is wrong.
class TomlValue {
public:
    TomlValue(const std::string& file, std::string_view key, const toml::node& node)
        : file_(&file), key_(key), node_(&node) {}

    std::string_view key() const { return key_; }

    [[noreturn]] void fail(std::string_view message) const {
        throw Error(fmt::format("{}:{}: {}", *file_, node_->source().begin.line, message));
    }

    /// Runs `work`, and puts this place before the message of an Error.
    void checked_by(const std::function<void()>& work) const {
        try {
            work();
        } catch (const Error& error) {
            fail(error.what());
        }
    }

    bool flag() const { return require(node_->value_exact<bool>(), "true or false"); }

    std::string text() const {
        const auto value = node_->value_exact<std::string>();
        return require(value && !value->empty() ? value : std::nullopt, "a text in quotes that is not empty");
    }

    std::uint64_t count() const {
        const auto value = node_->value_exact<std::int64_t>();
        return static_cast<std::uint64_t>(require(value >= 0 ? value : std::nullopt, "a whole number from 0"));
    }

    double number() const {
        const auto value = node_->value<double>();
        return require(value && std::isfinite(*value) ? value : std::nullopt, "a number");
    }

    std::vector<TomlValue> items() const {
        std::vector<TomlValue> all;
        for (const toml::node& item : *require(node_->as_array(), "a list in brackets")) {
            all.emplace_back(*file_, key_, item);
        }
        return all;
    }

    /// The items of a list, or else the value itself.
    std::vector<TomlValue> one_or_more() const { return node_->is_array() ? items() : std::vector{*this}; }

    std::vector<std::string> texts() const {
        std::vector<std::string> all;
        for (const TomlValue& item : items()) {
            all.push_back(item.text());
        }
        return all;
    }

    /// In the order of their keys, so that the start of an id comes before the id.
    std::vector<TomlValue> members() const {
        std::vector<TomlValue> all;
        for (const auto& [key, value] : *require(node_->as_table(), "a table")) {
            all.emplace_back(*file_, key.str(), value);
        }
        return all;
    }

private:
    void require_that(bool holds, std::string_view expected) const {
        if (!holds) {
            fail(fmt::format("{} takes {}", key_, expected));
        }
    }

    template <typename Value>
    Value require(const std::optional<Value>& value, std::string_view expected) const {
        require_that(value.has_value(), expected);
        return *value;
    }

    template <typename Value>
    const Value* require(const Value* value, std::string_view expected) const {
        require_that(value != nullptr, expected);
        return value;
    }

    const std::string* file_;
    std::string_view key_;
    const toml::node* node_;
};

using KeyReaders = std::map<std::string_view, std::function<void(const TomlValue&)>>;

/// Hands each member of the table to its reader. A key without one is a fault.
void read_keys(const TomlValue& table, const KeyReaders& readers);

}  // namespace cadconform
