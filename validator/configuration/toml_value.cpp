#include "validator/configuration/toml_value.hpp"

#include <algorithm>

#include "core/text/source.hpp"
#include "core/text/text.hpp"

namespace cadconform {

toml::table parse_toml(const std::string& path, std::string_view bytes) {
    // Each dot may open a table, and toml++ follows those by recursion.
    constexpr std::ptrdiff_t most_dots = 5000;
    if (std::ranges::count(bytes, '.') > most_dots) {
        throw Error(fmt::format("{}: the file has more than {} dots; use patterns for long lists", path, most_dots));
    }
    try {
        const Source source(path, std::string(bytes), Encoding::utf8());
        return toml::parse(source.text());
    } catch (const toml::parse_error& error) {
        throw Error(fmt::format("{}:{}: {}", path, error.source().begin.line, error.description()));
    }
}

void read_keys(const TomlValue& table, const KeyReaders& readers) {
    std::vector<std::string_view> known;
    for (const auto& [key, reader] : readers) {
        known.push_back(key);
    }
    for (const TomlValue& member : table.members()) {
        const auto reader = readers.find(member.key());
        if (reader == readers.end()) {
            const std::string hint = did_you_mean(member.key(), known);
            member.fail(
                fmt::format("there is no key {}{}", quote(member.key()),
                            hint.empty() ? fmt::format("; the keys here are {}", fmt::join(known, ", ")) : hint));
        }
        reader->second(member);
    }
}

}  // namespace cadconform
