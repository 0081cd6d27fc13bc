#include "formats/iges/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/iges/syntax_rules.hpp"
#include "grammars/iges.hpp"
#include "grammars/matching.hpp"

namespace cadconform::iges {
namespace {

namespace pegtl = tao::pegtl;
namespace production = grammar::iges;

/// Beyond this a double no longer holds every integer.
constexpr double largest_exact_integer = 9e15;

/// What the grammar saw at the start of a field.
struct Lexeme {
    std::string_view text;
    bool is_string_head = false;
    bool has_point = false;
    char exponent_letter = 0;
};

template <typename Production>
struct Notice : pegtl::nothing<Production> {};

template <>
struct Notice<production::string_head> {
    static void apply0(Lexeme& lexeme) { lexeme.is_string_head = true; }
};

template <>
struct Notice<production::point> {
    static void apply0(Lexeme& lexeme) { lexeme.has_point = true; }
};

template <>
struct Notice<production::exponent> {
    static void apply(const auto& input, Lexeme& lexeme) { lexeme.exponent_letter = *input.begin(); }
};

template <>
struct Notice<production::delimiter> {
    static void apply(const auto& input, char& delimiter) { delimiter = *input.begin(); }
};

Lexeme scan_value(std::string_view text) {
    Lexeme lexeme;
    lexeme.text = text.substr(0, grammar::match_start<production::value, Notice>(text, lexeme).value_or(0));
    return lexeme;
}

/// Says whether the number is one that a double holds.
bool convert(const Lexeme& lexeme, Value& value) {
    if (!lexeme.has_point && lexeme.exponent_letter == 0) {
        const auto integer = parse_integer(lexeme.text);
        value.token = Token::integer;
        value.number = static_cast<double>(integer.value_or(0));
        return integer && std::abs(value.number) <= largest_exact_integer;
    }
    value.token = Token::real;
    value.is_double = lexeme.exponent_letter == 'D' || lexeme.exponent_letter == 'd';
    std::optional<double> real;
    if (value.is_double) {
        fmt::basic_memory_buffer<char, data_columns> with_e;  // Spares an allocation for each number.
        with_e.append(lexeme.text);
        std::ranges::replace(with_e, lexeme.exponent_letter, 'E');
        real = parse_real({with_e.data(), with_e.size()});
    } else {
        real = parse_real(lexeme.text);
    }
    value.number = real.value_or(0);
    return real || lexeme.text.find('-', 1) != std::string_view::npos;  // What is too small to hold is zero.
}

std::size_t skip_blanks(std::string_view text, std::size_t position) {
    while (position < text.size() && is_blank(text[position])) {
        ++position;
    }
    return position;
}

/// The place after `count` characters; past the end of the text if it has fewer.
std::size_t skip_characters(std::string_view text, std::size_t position, std::size_t count) {
    std::string_view rest = text.substr(position);
    for (; count > 0 && !rest.empty(); --count) {
        position += take_characters(rest, 1).size();
    }
    return position + count;
}

}  // namespace

Fault notation_fault(Notation notation) {
    return Fault(syntax::number_notation).repeated(Counted::places).for_each(static_cast<int>(notation));
}

void Scanner::join(const Entity* entity, ValueList& list) {
    entity_ = entity;
    list.values.clear();
    list.text.clear();
    list.is_whole = false;
    pieces_.clear();
    has_shifted_record_ = false;
    for (const Record& record : entity != nullptr ? file_.parameter_records(*entity) : file_.records(Section::global)) {
        const Span data = entity != nullptr ? file_.parameters_in(record) : record.data();
        list.text += file_.text(data);
        pieces_.push_back({list.text.size(), data.end});
        has_shifted_record_ = has_shifted_record_ || !record.is_aligned;
    }
}

void Scanner::scan(Delimiters delimiters, ValueList& list) {
    delimiters_ = delimiters;
    text_ = list.text;
    piece_ = 0;
    for (std::size_t position = 0; !pieces_.empty();) {
        position = read_plain_numbers(skip_blanks(text_, position), list.values);
        const auto delimiter = read_field(skip_blanks(text_, position), list.values.emplace_back());
        if (!delimiter) {
            list.values.pop_back();
            return;
        }
        position = *delimiter + 1;
        if (text_[*delimiter] == delimiters_.record) {
            list.terminator = span_of(*delimiter, position);
            list.is_whole = true;
            return;
        }
    }
}

/// Most of a file is such numbers, and they need neither the grammar nor a search for their record.
std::size_t Scanner::read_plain_numbers(std::size_t position, std::vector<Value>& values) {
    Offset offset = offset_of(position);
    for (std::string_view rest = text_.substr(position, pieces_[piece_].end - position);;) {
        const PlainDecimal number(rest);
        if (number.size == 0 || number.size == rest.size() || rest[number.size] != ',' || delimiters_ != Delimiters{}) {
            return position;
        }
        const auto size = static_cast<Offset>(number.size);
        values.push_back({.number = number.has_point ? number.value : number.value + 0.0,
                          .span = {offset, offset + size},
                          .token = number.has_point ? Token::real : Token::integer});
        offset += size + 1;
        position += size + 1;
        rest.remove_prefix(size + 1);
    }
}

/// Also leaves `piece_` at the record that holds the position.
Offset Scanner::offset_of(std::size_t position) {
    while (piece_ > 0 && position < pieces_[piece_ - 1].end) {
        --piece_;
    }
    while (piece_ + 1 < pieces_.size() && position >= pieces_[piece_].end) {
        ++piece_;
    }
    return pieces_[piece_].file_end - static_cast<Offset>(pieces_[piece_].end - position);
}

Span Scanner::span_of(std::size_t begin, std::size_t end) {
    const Offset first = offset_of(begin);
    return {first, end > begin ? offset_of(end - 1) + 1 : first};
}

bool Scanner::is_delimiter(char character) const {
    return character == delimiters_.parameter || character == delimiters_.record;
}

/// A record of the wrong length has been reported, and explains whatever else cannot be read in its list.
Reporter& Scanner::damage_reporter() {
    return has_shifted_record_ ? muted_.reporter() : reporter_;
}

std::optional<std::size_t> Scanner::read_field(std::size_t begin, Value& value) {
    const Lexeme lexeme = scan_value(text_.substr(begin));
    if (lexeme.is_string_head) {
        return read_string(begin, lexeme.text.size(), value);
    }
    const std::size_t end = begin + lexeme.text.size();
    const Offset offset = offset_of(begin);
    if (end >= pieces_[piece_].end || !is_delimiter(text_[end]) || is_lower(lexeme.exponent_letter) ||
        (end > begin && !convert(lexeme, value))) {
        return read_irregular(begin, value);
    }
    value.span = {offset, offset + static_cast<Offset>(std::max<std::size_t>(lexeme.text.size(), 1))};
    return end;
}

std::optional<std::size_t> Scanner::read_string(std::size_t begin, std::size_t head_size, Value& value) {
    const std::size_t first = begin + head_size;
    const std::string_view digits = text_.substr(begin, head_size - 1);
    const std::size_t count = std::min(static_cast<std::size_t>(parse_integer(digits).value_or(-1)), text_.size());
    const std::size_t end = file_.counts_characters ? skip_characters(text_, first, count) : first + count;
    const std::size_t delimiter = skip_blanks(text_, end);
    const Place head{span_of(begin, first), entity_};
    if (delimiter >= text_.size() || !is_delimiter(text_[delimiter])) {
        const std::string_view rest = text_.substr(first);
        const auto found = rest.substr(0, rest.find_first_of(std::string{delimiters_.parameter, delimiters_.record}));
        const bool is_open = delimiter == text_.size() && trim(found).size() == count;
        damage_reporter().add(is_open ? syntax::record_delimiter_missing : syntax::string_count, head,
                              "the string declares {} characters, but no delimiter follows that many; it reads {}",
                              digits.substr(0, 20), quote(file_.source->decode(trim(found))));
        return std::nullopt;
    }
    if (dialect_ == Dialect::iges && head.span.size() != head_size) {
        reporter_.add(Fault(syntax::number_across_records, Severity::deviation).repeated(Counted::places), head,
                      "the count of a string and its H are on two records; expected one");
    }
    if (dialect_ == Dialect::iges && count == 0) {
        reporter_.add(notation_fault(Notation::empty_string), head,
                      "a string of no characters; expected an empty field");
    }
    value = {.span = span_of(begin, end),
             .text_begin = static_cast<Offset>(first),
             .text_size = static_cast<Offset>(end - first),
             .token = Token::string};
    return delimiter;
}

std::optional<std::size_t> Scanner::read_irregular(std::size_t begin, Value& value) {
    const auto rest = text_.substr(begin);
    const auto whole =
        rest.substr(0, static_cast<std::size_t>(
                           std::ranges::find_if(rest, [&](char each) { return is_delimiter(each); }) - rest.begin()));
    const std::string_view written = trim(whole);
    if (whole.size() == rest.size()) {
        const std::size_t last = text_.find_last_not_of(" \t");
        damage_reporter().add(syntax::record_delimiter_missing,
                              {last == std::string_view::npos ? span_of(0, 0) : span_of(last, last + 1), entity_},
                              "the list ends without its record delimiter {}",
                              quote(file_.source->decode({&delimiters_.record, 1})));
        return std::nullopt;
    }
    const Place place{span_of(begin, begin + written.size()), entity_};
    const bool is_split = place.span.size() != written.size();
    const auto shown = [&] { return quote(file_.source->decode(written)); };
    std::string compact(written);
    if (dialect_ == Dialect::ost) {
        std::erase_if(compact, is_blank);
    }
    const Lexeme lexeme = scan_value(compact);
    if (lexeme.is_string_head || lexeme.text.size() != compact.size()) {
        damage_reporter().add(syntax::value_malformed, place, "{} is neither a number nor a string", shown());
        return std::nullopt;
    }
    if (!convert(lexeme, value)) {
        reporter_.add({syntax::number_out_of_range, Severity::error}, place, "{} is too large for any receiver",
                      shown());
        return std::nullopt;
    }
    if (is_split) {
        reporter_.add(Fault(syntax::number_across_records).repeated(Counted::places), place,
                      "the number {} runs over two records", shown());
    } else if (begin + whole.size() >= pieces_[piece_].end) {
        reporter_.add(Fault(syntax::number_across_records, Severity::deviation).repeated(Counted::places), place,
                      "the delimiter after {} is on the next record; expected it on the same", shown());
    } else if (dialect_ == Dialect::iges && whole.size() != written.size()) {
        reporter_.add(notation_fault(Notation::trailing_blank), place, "a blank follows {}; expected a delimiter",
                      shown());
    }
    if (is_lower(lexeme.exponent_letter)) {
        reporter_.add(notation_fault(Notation::small_letter), place, "{} has a small letter; expected E or D", shown());
    }
    value.span = place.span;
    return begin + whole.size();
}

std::optional<Delimiters> scan_delimiters(std::string_view text) {
    const auto take_field = [&](char& delimiter) {
        text.remove_prefix(grammar::match_start<production::delimiter_field, Notice>(text, delimiter).value_or(0));
    };
    Delimiters delimiters;
    take_field(delimiters.parameter);
    if (!text.starts_with(delimiters.parameter)) {
        return std::nullopt;
    }
    text.remove_prefix(1);
    take_field(delimiters.record);
    const bool is_closed = text.starts_with(delimiters.parameter) || text.starts_with(delimiters.record);
    return is_closed ? std::optional(delimiters) : std::nullopt;
}

bool is_date_shaped(std::string_view text) {
    return grammar::matches<production::date>(text);
}

}  // namespace cadconform::iges
