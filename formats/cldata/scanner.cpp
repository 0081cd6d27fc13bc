#include "formats/cldata/scanner.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "grammars/apt.hpp"
#include "grammars/cldata.hpp"
#include "grammars/matching.hpp"

namespace cadconform::cldata {
namespace {

namespace pegtl = tao::pegtl;
namespace apt = grammar::apt;
namespace listed = grammar::cldata;
using grammar::matches;

/// Far above any real statement; it bounds what one line can make the reader allocate.
constexpr std::size_t most_arguments = 10'000;

bool keep_number(std::string_view text, std::vector<Argument>& arguments) {
    const auto value = parse_real(text);
    if (!value || std::abs(*value) > largest_real || arguments.size() == most_arguments) {
        return false;
    }
    arguments.push_back({text, value});
    return true;
}

bool keep_name(std::string_view text, std::vector<Argument>& arguments) {
    if (arguments.size() == most_arguments) {
        return false;
    }
    arguments.push_back({trim(text)});
    return true;
}

bool keep_word(Word value, std::string_view text, ListedLine& line) {
    line.words.push_back({value, text});
    line.unread = {text.data() + text.size(), line.unread.data() + line.unread.size()};
    return true;
}

// What each production adds to the result. An action that returns false makes its production fail.

void collect(apt::body /*production*/, std::string_view text, AptLine& line) {
    line.body = text;
}
void collect(apt::continuation_mark /*production*/, std::string_view /*text*/, AptLine& line) {
    line.is_continued = true;
}
void collect(apt::comment_text /*production*/, std::string_view text, AptLine& line) {
    line.comment = text;
}
void collect(apt::text_word /*production*/, std::string_view text, Statement& statement) {
    statement.major = text;
}
void collect(apt::major_word /*production*/, std::string_view text, Statement& statement) {
    statement.major = text;
}
void collect(apt::free_text /*production*/, std::string_view text, Statement& statement) {
    if (!trim(text).empty()) {
        keep_name(text, statement.arguments);
    }
}
void collect(apt::verbatim /*production*/, std::string_view text, Statement& statement) {
    statement.major = verbatim_word;
    keep_name(text, statement.arguments);
}
bool collect(apt::value /*production*/, std::string_view text, Statement& statement) {
    return keep_number(text, statement.arguments);
}
bool collect(apt::name /*production*/, std::string_view text, Statement& statement) {
    return keep_name(text, statement.arguments);
}
void collect(apt::geometry_word /*production*/, std::string_view text, std::vector<Argument>& items) {
    keep_name(text, items);
}
void collect(apt::geometry_value /*production*/, std::string_view text, std::vector<Argument>& items) {
    if (!keep_number(text, items)) {
        keep_name(text, items);
    }
}
bool collect(listed::integer /*production*/, std::string_view text, ListedLine& line) {
    const auto value = parse_integer(text);
    return value && std::in_range<std::int32_t>(*value) &&
           keep_word(Word::integer(static_cast<std::int32_t>(*value)), text, line);
}
bool collect(listed::real /*production*/, std::string_view text, ListedLine& line) {
    const auto value = parse_real(text);
    return value && keep_word(Word::real(*value), text, line);
}
void collect(listed::not_finite /*production*/, std::string_view text, ListedLine& line) {
    const double size =
        text == "nan" ? std::numeric_limits<double>::quiet_NaN() : std::numeric_limits<double>::infinity();
    keep_word(Word::real(text.starts_with('-') ? -size : size), text, line);
}
bool collect(listed::characters /*production*/, std::string_view text, ListedLine& line) {
    return text.size() <= Word::longest_text && keep_word(Word::blank(), text, line);
}
void collect(listed::comment_text /*production*/, std::string_view text, ListedLine& line) {
    line.comment = text;
}

template <typename Production>
concept Collected = requires(AptLine line) { collect(Production{}, {}, line); } ||
                    requires(Statement statement) { collect(Production{}, {}, statement); } ||
                    requires(std::vector<Argument> items) { collect(Production{}, {}, items); } ||
                    requires(ListedLine line) { collect(Production{}, {}, line); };

template <typename Production>
struct Collect : pegtl::nothing<Production> {};

template <Collected Production>
struct Collect<Production> {
    static auto apply(const auto& input, auto& result) { return collect(Production{}, input.string_view(), result); }
};

/// Nearly all of a large file is GOTO with plain decimals, which this reads as the grammar does, but sooner.
bool scan_plain_motion(std::string_view text, Statement& statement) {
    constexpr std::string_view word = "GOTO";
    if (!text.starts_with(word)) {
        return false;
    }
    statement.major = text.substr(0, word.size());
    std::string_view rest = trim_start(text.substr(word.size()));
    for (char separator = '/'; rest.starts_with(separator); separator = ',') {
        rest = trim_start(rest.substr(1));
        const PlainDecimal number(rest);
        if (number.size == 0 || statement.arguments.size() == most_arguments) {
            return false;
        }
        statement.arguments.push_back({rest.substr(0, number.size), number.value});
        rest.remove_prefix(number.size);
    }
    return rest.empty();
}

bool is_fraction(const Argument& argument) {
    return argument.text.size() >= 2 && std::ranges::all_of(argument.text, is_digit);
}

bool is_whole_number(const Argument& argument) {
    return argument.number && argument.text.find_first_of(".Ee") == std::string_view::npos;
}

}  // namespace

bool Statement::has_decimal_commas() const {
    if (arguments.size() < 6 || arguments.size() % 2 != 0) {
        return false;
    }
    for (std::size_t index = 0; index < arguments.size(); index += 2) {
        if (!is_fraction(arguments[index + 1]) || !is_whole_number(arguments[index])) {
            return false;
        }
    }
    return true;
}

bool Statement::has_decimal_points() const {
    const auto has_decimals = [](const Argument& value) {
        return value.text.find('.') != std::string_view::npos && !value.text.ends_with('.');
    };
    return std::ranges::any_of(arguments, has_decimals);
}

bool Statement::has_adjacent_numbers() const {
    const auto are_numbers = [](const Argument& first, const Argument& second) {
        return first.number && second.number;
    };
    return std::ranges::adjacent_find(arguments, are_numbers) != arguments.end();
}

bool Statement::swallows_motion() const {
    const auto holds_motion = [](const Argument& argument) {
        const std::size_t slash = argument.text.find('/');
        return slash != std::string_view::npos && trim(argument.text.substr(0, slash)).ends_with("GOTO") &&
               !argument.text.starts_with('\'');
    };
    return major.ends_with(" GOTO") || major == "RAPIDGOTO" || std::ranges::any_of(arguments, holds_motion);
}

AptLine scan_apt_line(std::string_view line) {
    AptLine scanned{.body = line};
    if (line.find('$') != std::string_view::npos) {
        matches<apt::line, Collect>(line, scanned);
    }
    return scanned;
}

bool opens_text_statement(std::string_view line) {
    return matches<apt::text_opening>(line);
}

bool scan_statement(std::string_view text, Statement& statement) {
    statement.arguments.clear();
    if (scan_plain_motion(text, statement)) {
        return true;
    }
    statement.major = {};
    statement.arguments.clear();
    return matches<apt::statement, Collect>(text, statement);
}

std::vector<Argument> scan_geometry(std::string_view text) {
    std::vector<Argument> items;
    matches<apt::geometry, Collect>(text, items);
    return items;
}

bool scan_listed_line(std::string_view text, ListedLine& line) {
    line.words.clear();
    line.comment.reset();
    line.unread = text;
    return matches<listed::line, Collect>(text, line);
}

}  // namespace cadconform::cldata
