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

namespace pegtl = tao::pegtl;
namespace production = grammar::iges;

struct Lexeme : production::Choices {
    std::optional<std::size_t> field_size;  ///< Up to its delimiter, if it is a field.
    std::string_view text;                  ///< Of a number.
    std::string_view head;                  ///< Of a string.
    std::optional<std::string_view> string;
    bool has_point = false;
    char exponent_letter = 0;
};

namespace {

/// Beyond this a double no longer holds every integer.
constexpr double largest_exact_integer = 9e15;

template <typename Production>
struct Notice : pegtl::nothing<Production> {};

template <>
struct Notice<production::number> {
    static void apply(const auto& input, Lexeme& lexeme) { lexeme.text = input.string_view(); }
};

template <>
struct Notice<production::string_head> {
    static void apply(const auto& input, Lexeme& lexeme) { lexeme.head = input.string_view(); }
};

template <>
struct Notice<production::string_text> {
    static void apply(const auto& input, Lexeme& lexeme) { lexeme.string = input.string_view(); }
};

template <>
struct Notice<production::point> {
    static void apply0(Lexeme& lexeme) { lexeme.has_point = true; }
};

template <>
struct Notice<production::exponent> {
    static void apply(const auto& input, Lexeme& lexeme) { lexeme.exponent_letter = *input.begin(); }
};

struct ListState : production::Choices {
    Scanner* scanner;
    std::vector<Value>* values;
};

/// `production::field`, with a short cut before it and recovery after it.
struct ScannedField {
    static std::size_t take(std::string_view text, ListState& state) {
        return state.scanner->read_fields(text, *state.values).value_or(production::step::none);
    }
};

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

}  // namespace

Fault notation_fault(Token token) {
    return Fault(syntax::number_notation).repeated(Counted::places).for_each(token_names[token]);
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
    if (pieces_.empty()) {
        return;
    }
    ListState state{{delimiters.parameter, delimiters.record}, this, &list.values};
    if (const auto end = grammar::match_start<production::list_of<production::custom<ScannedField>>>(text_, state)) {
        list.terminator = span_of(*end - 1, *end);
        list.is_whole = true;
    }
}

[[gnu::noinline]] std::optional<std::size_t> Scanner::read_fields(std::string_view rest, std::vector<Value>& values) {
    const std::size_t begin = text_.size() - rest.size();
    const std::size_t position = read_plain_numbers(skip_blanks(text_, begin), values);
    if (const auto delimiter = read_field(skip_blanks(text_, position), values.emplace_back())) {
        return *delimiter - begin;
    }
    values.pop_back();
    return std::nullopt;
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
    Lexeme lexeme{{delimiters_.parameter, delimiters_.record, file_.counts_characters}};
    lexeme.field_size = grammar::match_start<production::field, Notice>(text_.substr(begin), lexeme);
    if (!lexeme.head.empty()) {
        return read_string(begin, lexeme, value);
    }
    const std::size_t end = begin + lexeme.text.size();
    const Offset offset = offset_of(begin);
    if (!lexeme.field_size || end >= pieces_[piece_].end || is_lower(lexeme.exponent_letter) ||
        (end > begin && !convert(lexeme, value))) {
        return read_irregular(begin, value);
    }
    value.span = {offset, offset + static_cast<Offset>(std::max<std::size_t>(lexeme.text.size(), 1))};
    return end;
}

std::optional<std::size_t> Scanner::read_string(std::size_t begin, const Lexeme& lexeme, Value& value) {
    const std::size_t head_size = lexeme.head.size();
    const std::size_t first = begin + head_size;
    const std::string_view digits = lexeme.head.substr(0, head_size - 1);
    const std::size_t end = first + lexeme.string.value_or("").size();
    const Place head{span_of(begin, first), entity_};
    if (!lexeme.field_size) {
        const std::string_view rest = text_.substr(first);
        const auto found = rest.substr(0, rest.find_first_of(std::string{delimiters_.parameter, delimiters_.record}));
        const bool is_open =
            lexeme.string && skip_blanks(text_, end) == text_.size() && trim(found).size() == lexeme.count;
        damage_reporter().add(is_open ? syntax::record_delimiter_missing : syntax::string_count, head,
                              "the string declares {} characters, but no delimiter follows that many; it reads {}",
                              digits.substr(0, 20), quote(file_.source->decode(trim(found))));
        return std::nullopt;
    }
    if (dialect_ == Dialect::iges && head.span.size() != head_size) {
        reporter_.add(Fault(syntax::number_across_records, Severity::deviation).repeated(Counted::places), head,
                      "the count of a string and its H are on two records; expected one");
    }
    if (dialect_ == Dialect::iges && lexeme.count == 0) {
        reporter_.add(notation_fault(Token::string), head, "a string of no characters; expected an empty field");
    }
    value = {.span = span_of(begin, end),
             .text_begin = static_cast<Offset>(first),
             .text_size = static_cast<Offset>(end - first),
             .token = Token::string};
    return begin + *lexeme.field_size;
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
    Lexeme lexeme;
    if (grammar::match_start<production::number, Notice>(compact, lexeme).value_or(0) != compact.size()) {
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
        reporter_.add(Fault(syntax::number_notation).repeated(Counted::places), place,
                      "a blank follows {}; expected a delimiter", shown());
    }
    if (is_lower(lexeme.exponent_letter)) {
        reporter_.add(notation_fault(Token::real), place, "{} has a small letter; expected E or D", shown());
    }
    value.span = place.span;
    return begin + whole.size();
}

std::optional<Delimiters> scan_delimiters(std::string_view text) {
    production::Choices choices;
    return grammar::matches<production::delimiter_fields>(text, choices)
               ? std::optional(Delimiters{choices.parameter_delimiter, choices.record_delimiter})
               : std::nullopt;
}

bool is_date_shaped(std::string_view text) {
    return grammar::matches<production::date>(text);
}

}  // namespace cadconform::iges
