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

bool has_card_number(std::string_view line) {
    constexpr std::size_t whole_card = 80;
    return line.size() == whole_card && std::ranges::all_of(trim(line.substr(card_width)), is_digit) &&
           is_digit(line.back());
}

/// One line may end in digits at column 80 by chance, but hardly the first three.
bool is_numbered_deck(std::string_view text) {
    for (int count = 0; count < 3; ++count) {
        if (!has_card_number(take_line(text))) {
            return false;
        }
    }
    return true;
}

/// The state of `apt::file`: the entry that is being joined.
struct AptScan {
    const std::function<bool(const AptEntry&)>* take;
    bool has_card_numbers;
    bool continues_text;
    std::string joined;
    std::string_view place;  ///< Empty between entries.
    std::string_view body;
    std::optional<std::string_view> comment;
    bool is_stopped = false;

    std::string_view take_line(std::string_view& text) const {
        const std::string_view line = cadconform::take_line(text);
        return trim(has_card_numbers && has_card_number(line) ? line.substr(0, card_width) : line);
    }

    void hand_over(const AptEntry& entry) { is_stopped = is_stopped || !(*take)(entry); }

    void join(std::string_view part, std::string_view line) {
        joined += part;
        place = {place.empty() ? line.data() : place.data(), line.data() + line.size()};
    }

    void finish(AptEntry entry) {
        entry.place = std::exchange(place, {});
        hand_over(entry);
        joined.clear();
    }

    void finish_comment(AptEntry::Kind kind) {
        if (const auto text = std::exchange(comment, std::nullopt)) {
            hand_over({kind, *text, *text});
        }
    }
};

/// The state of `listed::file`.
struct ListingScan {
    const Source* source;
    const std::function<bool(const ListedLine&)>* take;
    ListedLine line;
    std::string decoded;
    std::string_view rest;  ///< What follows the last word that could be read.

    std::string_view take_line(std::string_view& text) {
        line.place = trim(cadconform::take_line(text));
        line.words.clear();
        line.comment = line.unread = std::nullopt;
        decoded = is_ascii(line.place) ? std::string() : source->decode(line.place);
        rest = decoded.empty() ? line.place : decoded;
        return rest;
    }

    bool keep_word(Word value, std::string_view text) {
        line.words.push_back({value, text});
        rest = {text.data() + text.size(), rest.data() + rest.size()};
        return true;
    }
};

// What each production adds to the result. An action that returns false makes its production fail.

void collect(apt::whole_statement /*production*/, std::string_view line, AptScan& scan) {
    scan.hand_over({AptEntry::Kind::statement, line, line});
}
void collect(apt::body /*production*/, std::string_view text, AptScan& scan) {
    scan.body = text;
}
void collect(apt::comment_text /*production*/, std::string_view text, AptScan& scan) {
    scan.comment = text;
}
void collect(apt::continued_part /*production*/, std::string_view line, AptScan& scan) {
    scan.join(scan.body, line);
    scan.finish_comment(AptEntry::Kind::comment);
}
void collect(apt::no_part /*production*/, std::string_view line, AptScan& scan) {
    scan.join({}, line);
    scan.finish_comment(AptEntry::Kind::comment);
}
void collect(apt::last_part /*production*/, std::string_view line, AptScan& scan) {
    const bool is_continued = !scan.place.empty();
    scan.join(scan.body, line);
    scan.finish({.text = scan.joined, .is_continued = is_continued});
    scan.finish_comment(AptEntry::Kind::trailing_comment);
}
void collect(apt::cut_short /*production*/, std::string_view /*text*/, AptScan& scan) {
    scan.finish({.kind = AptEntry::Kind::unfinished, .text = scan.joined, .is_continued = true});
}
void collect(apt::continued_text /*production*/, std::string_view line, AptScan& scan) {
    scan.join(line.substr(0, line.size() - 1), line);
}
void collect(apt::last_text /*production*/, std::string_view line, AptScan& scan) {
    scan.join(line, line);
}
void collect(apt::comment_lines /*production*/, std::string_view /*lines*/, AptScan& scan) {
    scan.finish({.kind = AptEntry::Kind::comment, .text = std::string_view(scan.joined).substr(2)});
}
void collect(apt::free_text_lines /*production*/, std::string_view /*lines*/, AptScan& scan) {
    scan.finish({.text = scan.joined});
}
bool collect(apt::entry /*production*/, std::string_view /*lines*/, const AptScan& scan) {
    return !scan.is_stopped;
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
bool collect(apt::unreadable /*production*/, std::string_view text, Statement& statement) {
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
bool collect(listed::integer /*production*/, std::string_view text, ListingScan& scan) {
    const auto value = parse_integer(text);
    return value && std::in_range<std::int32_t>(*value) &&
           scan.keep_word(Word::integer(static_cast<std::int32_t>(*value)), text);
}
bool collect(listed::real /*production*/, std::string_view text, ListingScan& scan) {
    const auto value = parse_real(text);
    return value && scan.keep_word(Word::real(*value), text);
}
void collect(listed::not_finite /*production*/, std::string_view text, ListingScan& scan) {
    const double size =
        text == "nan" ? std::numeric_limits<double>::quiet_NaN() : std::numeric_limits<double>::infinity();
    scan.keep_word(Word::real(text.starts_with('-') ? -size : size), text);
}
bool collect(listed::characters /*production*/, std::string_view text, ListingScan& scan) {
    return text.size() <= Word::longest_text && scan.keep_word(Word::blank(), text);
}
void collect(listed::comment_text /*production*/, std::string_view text, ListingScan& scan) {
    scan.line.comment = text;
}
void collect(listed::unreadable /*production*/, std::string_view /*line*/, ListingScan& scan) {
    scan.line.unread = trim(scan.rest);
}
bool collect(listed::entry /*production*/, std::string_view /*line*/, const ListingScan& scan) {
    return (*scan.take)(scan.line);
}

/// Runs the `collect` for this production and kind of result, if there is one.
template <typename Result>
struct Into {
    template <typename Production>
    struct Collect : pegtl::nothing<Production> {};

    template <typename Production>
        requires requires(Result& result) { collect(Production{}, std::string_view(), result); }
    struct Collect<Production> {
        static auto apply(const auto& input, Result& result) {
            return collect(Production{}, input.string_view(), result);
        }
    };
};

template <typename Production, typename Result>
bool collect_all(std::string_view text, Result& result) {
    return matches<Production, Into<Result>::template Collect>(text, result);
}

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

bool is_fraction(const Argument& argument, std::size_t least_digits) {
    return argument.text.size() >= least_digits && std::ranges::all_of(argument.text, is_digit);
}

bool is_whole_number(const Argument& argument) {
    return argument.number && argument.text.find_first_of(".Ee") == std::string_view::npos;
}

bool are_split_numbers(const std::vector<Argument>& arguments, std::size_t least_decimals) {
    if (arguments.size() < 6 || arguments.size() % 2 != 0) {
        return false;
    }
    for (std::size_t index = 0; index < arguments.size(); index += 2) {
        if (!is_fraction(arguments[index + 1], least_decimals) || !is_whole_number(arguments[index])) {
            return false;
        }
    }
    return true;
}

}  // namespace

bool Statement::has_decimal_commas() const {
    return are_split_numbers(arguments, 2);
}

bool Statement::may_have_decimal_commas() const {
    return are_split_numbers(arguments, 1);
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

void scan_apt(std::string_view text, Dialect dialect, const std::function<bool(const AptEntry&)>& take) {
    AptScan scan{.take = &take, .has_card_numbers = is_numbered_deck(text), .continues_text = dialect == Dialect::creo};
    collect_all<apt::file>(text.substr(0, text.find_last_not_of("\x1A \t\r\n") + 1), scan);
}

bool opens_text_statement(std::string_view line) {
    return matches<apt::text_opening>(line);
}

bool is_apt_name(std::string_view item) {
    return matches<apt::name>(item);
}

std::string_view without_label(std::string_view line) {
    return line.substr(grammar::match_start<apt::label>(line).value_or(0));
}

bool scan_statement(std::string_view text, Statement& statement) {
    statement.arguments.clear();
    if (scan_plain_motion(text, statement)) {
        return true;
    }
    statement.major = {};
    statement.arguments.clear();
    return collect_all<apt::statement>(text, statement);
}

std::vector<Argument> scan_geometry(std::string_view text) {
    std::vector<Argument> items;
    collect_all<apt::geometry>(text, items);
    return items;
}

void scan_listing(const Source& source, std::string_view text, const std::function<bool(const ListedLine&)>& take) {
    ListingScan scan{.source = &source, .take = &take};
    collect_all<listed::file>(text.substr(0, text.find_last_not_of('\x1A') + 1), scan);
}

}  // namespace cadconform::cldata
