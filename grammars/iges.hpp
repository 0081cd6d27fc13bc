#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/analyze_traits.hpp>

#include "core/text/text.hpp"

// An IGES file in the fixed form. It has two layers: records of 80 columns, and the free-format lists that run through
// the data columns of the global section and of each entity's parameter records.

namespace cadconform::grammar::iges {

using namespace tao::pegtl;

/// What the text has chosen so far. The productions of the free format take it as their state.
struct Choices {
    char parameter_delimiter = ',';
    char record_delimiter = ';';
    bool counts_utf8 = false;  ///< Whether a string's count is of UTF-8 characters, not of bytes.
    std::size_t count = 0;     ///< That of the last string.
};

/// A rule that consumes as many bytes as `Step::take(text, state...)` returns, and fails for `npos`.
template <typename Step>
struct custom {
    using rule_t = custom;
    using subs_t = empty_list;

    template <apply_mode, rewind_mode, template <typename...> typename, template <typename...> typename>
    static bool match(auto& input, auto&... state) {
        const std::size_t size = Step::take({input.current(), input.size()}, state...);
        if (size == std::string_view::npos) {
            return false;
        }
        input.bump_in_this_line(size);
        return true;
    }
};

namespace step {

constexpr std::size_t none = std::string_view::npos;

template <std::size_t Count>
struct Columns {
    static std::size_t take(std::string_view text, auto&... /*state*/) {
        if (text.size() < Count) {
            return none;
        }
        // Without a branch, so that the compiler takes many bytes at a step.
        unsigned char line_ends = 0;
        for (std::size_t index = 0; index < Count; ++index) {
            line_ends |= static_cast<unsigned char>(text[index] == '\n' || text[index] == '\r');
        }
        return line_ends == 0 ? Count : none;
    }
};

template <char Choices::* Delimiter>
struct Choose {
    static std::size_t take(std::string_view text, Choices& choices) {
        if (text.empty()) {
            return none;
        }
        choices.*Delimiter = text.front();
        return 1;
    }
};

template <char Choices::* Delimiter>
struct Chosen {
    static std::size_t take(std::string_view text, const Choices& choices) {
        return text.starts_with(choices.*Delimiter) ? 1 : none;
    }
};

struct Count {
    static std::size_t take(std::string_view text, Choices& choices) {
        std::size_t size = 0;
        for (choices.count = 0; size < text.size() && is_digit(text[size]); ++size) {
            const auto digit = static_cast<std::size_t>(text[size] - '0');
            choices.count = choices.count > text.size() / 10 ? text.size() : 10 * choices.count + digit;
        }
        return size > 0 ? size : none;
    }
};

struct CountedCharacters {
    static std::size_t take(std::string_view text, const Choices& choices) {
        if (!choices.counts_utf8) {
            return choices.count <= text.size() ? choices.count : none;
        }
        const std::string_view taken = take_characters(text, choices.count);
        return count_characters(taken) == choices.count ? taken.size() : none;
    }
};

}  // namespace step

// clang-format off

// §2.2.2; OST 1.7. The standards name capital letters only; small ones are read so that the fault can be named.
struct blanks              : star<blank> {};
struct digits              : plus<digit> {};
struct sign                : one<'+', '-'> {};
struct point               : one<'.'> {};
struct integer             : seq<opt<sign>, digits> {};
struct exponent            : seq<one<'E', 'D', 'e', 'd'>, integer> {};
struct magnitude           : sor<seq<digits, opt<point, star<digit>>>, seq<point, digits>> {};
struct number              : seq<opt<sign>, magnitude, opt<exponent>> {};
struct string_head         : seq<custom<step::Count>, one<'H'>> {};
struct string_text         : custom<step::CountedCharacters> {};
struct hollerith           : seq<string_head, string_text> {};

// §2.2.3; OST 1.6. A field without a value takes its default. Whatever follows a list is a comment.
struct parameter_delimiter : custom<step::Chosen<&Choices::parameter_delimiter>> {};
struct record_delimiter    : custom<step::Chosen<&Choices::record_delimiter>> {};
struct field_end           : at<sor<parameter_delimiter, record_delimiter>> {};
struct value               : if_then_else<at<digits, one<'H'>>, seq<hollerith, blanks>, opt<number>> {};
struct field               : seq<blanks, value, field_end> {};
template <typename Field>
struct list_of             : seq<Field, until<record_delimiter, parameter_delimiter, Field>> {};
struct parameter_list      : list_of<field> {};

// §2.2.4.3; OST 2.1.2. The global section is a list that opens by naming the delimiters, or leaves them as they are.
template <char Choices::* Delimiter>
struct naming              : seq<blanks, opt<string<'1', 'H'>, custom<step::Choose<Delimiter>>, blanks>> {};
struct delimiter_fields    : seq<naming<&Choices::parameter_delimiter>, parameter_delimiter,
                                 naming<&Choices::record_delimiter>, field_end> {};
struct global_list         : seq<at<delimiter_fields>, parameter_list> {};
struct date                : seq<sor<rep<8, digit>, rep<6, digit>>, one<'.'>, rep<6, digit>, eof> {};

// §2.2.4.4; OST 2.1.3. The data columns of a directory entry's two records: fields 1 to 9, and 11 to 19.
template <std::size_t Count>
struct columns             : custom<step::Columns<Count>> {};
template <unsigned Count>
struct right_aligned       : rematch<bytes<Count>, seq<blanks, opt<integer>, eof>> {};
struct integer_field       : right_aligned<8> {};
struct text_field          : columns<8> {};
struct upper_fields        : seq<rep<9, integer_field>, eof> {};
struct lower_fields        : seq<rep<5, integer_field>, rep<3, text_field>, integer_field, eof> {};

// §2.2.4.5, §2.2.4.6; OST 2.1.4, 2.1.5. The data columns of a parameter record, and of the terminate record.
struct parameter_data      : seq<columns<64>, right_aligned<8>> {};
template <char Letter>
struct tally               : seq<one<Letter>, right_aligned<7>> {};
struct tallies             : seq<tally<'S'>, tally<'G'>, tally<'D'>, tally<'P'>, columns<40>> {};

// §2.2; OST 2.1. A file without line ends is first cut after every 80 columns.
struct line_end            : sor<one<'\n'>, seq<one<'\r'>, opt<one<'\n'>>>, eof> {};
template <char Letter, typename Data = columns<72>>
struct record              : seq<Data, one<Letter>, right_aligned<7>, line_end> {};
struct start_section       : plus<record<'S'>> {};
struct global_section      : plus<record<'G'>> {};
struct directory_entry     : rep<2, record<'D'>> {};
struct directory_section   : plus<directory_entry> {};
struct parameter_section   : plus<record<'P', parameter_data>> {};
struct terminate_section   : record<'T', tallies> {};
struct filler              : star<one<' ', '\t', '\r', '\n', '\x1A', '\0'>> {};
struct file                : seq<start_section, global_section, opt<directory_section, parameter_section>,
                                 terminate_section, filler, eof> {};

// clang-format on

}  // namespace cadconform::grammar::iges

/// Every step consumes something, but for the text of an empty string.
template <typename Name, typename Step>
struct tao::pegtl::analyze_traits<Name, cadconform::grammar::iges::custom<Step>>
    : std::conditional_t<std::is_same_v<Step, cadconform::grammar::iges::step::CountedCharacters>, analyze_opt_traits<>,
                         analyze_any_traits<>> {};
