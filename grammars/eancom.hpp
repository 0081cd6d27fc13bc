#pragma once

#include <tao/pegtl.hpp>

// ISO 9735, the EDIFACT syntax that EANCOM messages are written in. It has two layers, since UNA may change the service
// characters from one interchange to the next: characters make segments, and segments make the file.

namespace cadconform::grammar::eancom {

using namespace tao::pegtl;

/// The character that does the job of `Usual`. UNA may choose another, so the parser's state is asked.
template <char Usual>
struct service {
    using rule_t = service;
    using subs_t = empty_list;

    template <apply_mode, rewind_mode, template <typename...> class Action, template <typename...> class Control,
              typename ParseInput, typename State>
    static bool match(ParseInput& input, const State& state) {
        if (input.empty() || !state.stands_for(Usual, input.peek_char())) {
            return false;
        }
        input.bump(1);
        return true;
    }
};

// clang-format off

// 5.1 and annex B, UNA
struct component_separator  : service<':'> {};
struct element_separator    : service<'+'> {};
struct repetition_separator : service<'*'> {};
struct release              : service<'?'> {};
struct terminator           : service<'\''> {};
struct separator            : sor<element_separator, component_separator, repetition_separator> {};

struct service_string       : seq<string<'U', 'N', 'A'>, rep<6, any>> {};

// 6.3 Segment structure. The syntax has no lines. Breaks within a segment are read so that the fault can be named.
struct tag                  : seq<rep<3, sor<upper, digit>>, eof> {};
struct line_breaks          : plus<not_at<terminator>, one<'\r', '\n'>> {};
struct next_segment         : seq<line_breaks, rep<3, upper>, element_separator> {};
struct stray_breaks         : seq<not_at<next_segment>, line_breaks> {};

struct released             : seq<release, opt<line_breaks>, any> {};
struct plain                : seq<not_at<sor<separator, release, terminator>>, not_one<'\r', '\n'>> {};
template <typename Breaks>
struct value                : star<sor<plain, released, Breaks>> {};
struct segment_end          : terminator {};
template <typename Breaks>
struct segment              : seq<list<value<Breaks>, separator>, opt<segment_end>> {};

struct segment_on_its_line  : segment<stray_breaks> {};
struct wrapped_segment      : segment<line_breaks> {};

// 10 Numeric values. Version 4 needs no digit before the mark, and has an exponent.
struct digits               : plus<digit> {};
struct decimal_mark         : one<'.', ','> {};
struct fraction             : seq<decimal_mark, digits> {};
struct number               : seq<opt<one<'-'>>, digits, opt<fraction>, eof> {};
struct magnitude            : sor<seq<digits, opt<fraction>>, fraction> {};
struct exponent             : seq<one<'E', 'e'>, opt<one<'-'>>, digits> {};
struct number_of_version_4  : seq<opt<one<'-'>>, magnitude, opt<exponent>, eof> {};
struct faulty_number        : seq<opt<one<'+', '-'>>, sor<seq<digits, decimal_mark, eof>, magnitude>, eof> {};

// 6.1 Interchange structure, with the packages and security segments of version 4.
// These productions run on the tags of the file's segments, written one after the other.
// `unread` stands for a segment without a sound tag. A trailer that is left out and the productions named
// `headless_...` are what the standard forbids; they are read so that the fault can be named.
struct unb                  : TAO_PEGTL_STRING("UNB") {};
struct ung                  : TAO_PEGTL_STRING("UNG") {};
struct unh                  : TAO_PEGTL_STRING("UNH") {};
struct uno                  : TAO_PEGTL_STRING("UNO") {};
struct unp                  : TAO_PEGTL_STRING("UNP") {};
struct unt                  : TAO_PEGTL_STRING("UNT") {};
struct une                  : TAO_PEGTL_STRING("UNE") {};
struct unz                  : TAO_PEGTL_STRING("UNZ") {};
struct security             : seq<one<'U'>, one<'S'>, one<'H', 'A', 'C', 'R', 'T', 'D', 'U'>> {};
struct unread               : three<'-'> {};
struct data_segment         : seq<not_at<sor<unb, ung, unh, uno, unp, unt, une, unz, unread>>, bytes<3>> {};

template <typename Header, typename Content, typename Trailer>
struct envelope             : seq<Header, star<sor<unread, security, Content>>, opt<Trailer>> {};
template <typename Content, typename Trailer>
struct headless             : sor<envelope<Content, Content, Trailer>, Trailer> {};

struct message              : envelope<unh, data_segment, unt> {};
struct headless_message     : headless<data_segment, unt> {};
struct package              : envelope<uno, security, unp> {};
struct headless_package     : unp {};
struct group_member         : sor<message, package, headless_message, headless_package> {};
struct group                : envelope<ung, group_member, une> {};
struct headless_group       : une {};
struct interchange_member   : sor<group, headless_group, group_member> {};
struct interchange          : envelope<unb, interchange_member, unz> {};
struct headless_interchange : headless<interchange_member, unz> {};
struct file                 : seq<star<sor<unread, interchange, headless_interchange>>, eof> {};

// clang-format on

}  // namespace cadconform::grammar::eancom
