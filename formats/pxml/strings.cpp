#include "formats/pxml/strings.hpp"

#include <chrono>
#include <iterator>
#include <string>

#include <unicode/ucurr.h>
#include <unicode/uloc.h>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/model.hpp"
#include "grammars/matching.hpp"
#include "grammars/pxml.hpp"

namespace cadconform::pxml {
namespace {

namespace peg = tao::pegtl;
namespace productions = grammar::pxml;

using Tokens = std::vector<std::string_view>;

struct KeepToken {
    template <typename Matched>
    static void apply(const Matched& matched, Tokens& tokens) {
        tokens.push_back(matched.string_view());
    }
};

template <typename Production>
struct TokenAction : peg::nothing<Production> {};
template <>
struct TokenAction<productions::profile_point> : KeepToken {};
template <>
struct TokenAction<productions::bare_offset> : KeepToken {};
template <>
struct TokenAction<productions::coordinate> : KeepToken {};
template <>
struct TokenAction<productions::property> : KeepToken {};

// An action that returns false makes its production fail.
template <>
struct TokenAction<productions::date> {
    template <typename Matched>
    static bool apply(const Matched& matched, Tokens& /*tokens*/) {
        const auto part = [&](std::size_t start, std::size_t size) {
            return static_cast<unsigned>(parse_integer(matched.string_view().substr(start, size)).value_or(0));
        };
        return (std::chrono::year(static_cast<int>(part(0, 4))) / std::chrono::month(part(5, 2)) /
                std::chrono::day(part(8, 2)))
            .ok();
    }
};
template <>
struct TokenAction<productions::currency> {
    template <typename Matched>
    static bool apply(const Matched& matched, Tokens& /*tokens*/) {
        const std::u16string code(matched.begin(), matched.end());
        UErrorCode status = U_ZERO_ERROR;
        return ucurr_isAvailable(code.c_str(), U_DATE_MIN, U_DATE_MAX, &status) != 0;
    }
};

/// ICU ends its lists with a null pointer.
bool is_in_icu_list(const char* const* list, std::string_view code) {
    const std::string wanted = to_lower(code);
    while (*list != nullptr && to_lower(*list) != wanted) {
        list = std::next(list);
    }
    return *list != nullptr;
}

template <typename Production>
std::optional<Tokens> tokens_of(std::string_view text) {
    Tokens tokens;
    if (!grammar::matches<peg::seq<Production, peg::eof>, TokenAction>(text, tokens)) {
        return std::nullopt;
    }
    return tokens;
}

}  // namespace

bool follows(Syntax syntax, std::string_view text) {
    // In the order of Syntax.
    constexpr auto readers = std::to_array<std::optional<Tokens> (*)(std::string_view)>({
        tokens_of<productions::real>,
        tokens_of<productions::culture>,
        tokens_of<productions::guid>,
        tokens_of<productions::timestamp>,
        tokens_of<productions::unit>,
        tokens_of<productions::line_attribute>,
        tokens_of<productions::barless_profile>,
        tokens_of<productions::mesh_type>,
        tokens_of<productions::dimensions>,
        tokens_of<productions::interval>,
    });
    return readers.at(static_cast<std::size_t>(syntax))(text).has_value();
}

bool is_listed_culture(std::string_view culture) {
    const std::vector<std::string_view> codes = split_at(culture, '-');
    const bool has_country = codes.size() > 1 && codes.back().size() == 2;
    return (codes.front().size() != 2 || is_in_icu_list(uloc_getISOLanguages(), codes.front())) &&
           (!has_country || is_in_icu_list(uloc_getISOCountries(), codes.back()));
}

std::optional<std::vector<ProfilePoint>> read_profile(std::string_view text) {
    const auto tokens = tokens_of<productions::profile>(text);
    if (!tokens) {
        return std::nullopt;
    }
    std::vector<ProfilePoint> points;
    for (const std::string_view token : *tokens) {
        const std::size_t bar = token.find('|');
        const bool has_height = bar != std::string_view::npos;
        const auto height = has_height ? parse_real(token.substr(0, bar)) : std::nullopt;
        const auto offset = parse_real(has_height ? token.substr(bar + 1) : token);
        if (!offset || height.has_value() != has_height) {
            return std::nullopt;
        }
        points.push_back({height, *offset});
    }
    return points;
}

std::optional<std::array<double, 9>> read_coordinates(std::string_view text) {
    const auto tokens = tokens_of<productions::coordinates>(text);
    std::array<double, 9> values{};
    for (std::size_t index = 0; index < values.size(); ++index) {
        const auto value = tokens ? parse_real(tokens->at(index)) : std::nullopt;
        if (!value) {
            return std::nullopt;
        }
        values.at(index) = *value;
    }
    return values;
}

std::optional<std::vector<Property>> read_properties(std::string_view text) {
    const auto tokens = tokens_of<productions::properties>(text);
    if (!tokens) {
        return std::nullopt;
    }
    std::vector<Property> properties;
    for (const std::string_view token : *tokens) {
        const std::size_t sign = token.find('=');
        properties.push_back({token.substr(0, sign), token.substr(sign + 1)});
    }
    return properties;
}

}  // namespace cadconform::pxml
