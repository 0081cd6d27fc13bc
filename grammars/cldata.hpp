#pragma once

#include <tao/pegtl.hpp>

#include "grammars/lines.hpp"

// The CLDATA listing, which docs/formats/cldata.md defines.

namespace cadconform::grammar::cldata {

using namespace tao::pegtl;

// clang-format off

struct gap          : star<blank> {};
struct word_end     : at<sor<blank, eof>> {};
struct sign         : opt<one<'+', '-'>> {};
struct digits       : plus<digit> {};

struct integer      : seq<sign, digits, word_end> {};
struct magnitude    : sor<seq<digits, opt<one<'.'>, star<digit>>>, seq<one<'.'>, digits>> {};
struct exponent     : seq<one<'e', 'E'>, sign, digits> {};
struct not_finite   : seq<sor<TAO_PEGTL_STRING("nan"), TAO_PEGTL_STRING("inf"), TAO_PEGTL_STRING("-inf")>, word_end> {};
struct real         : seq<not_at<integer>, sign, magnitude, opt<exponent>, word_end> {};
struct escape       : seq<one<'\\'>, sor<one<'"', '\\'>, seq<one<'x'>, range<'0', '7'>, xdigit>>> {};
struct characters   : seq<one<'"'>, star<sor<escape, not_one<'"', '\\'>>>, one<'"'>, word_end> {};
struct word         : sor<integer, real, not_finite, characters> {};

struct comment_text : star<any> {};
struct comment      : seq<two<'$'>, comment_text> {};
struct annotation   : seq<one<';'>, star<any>> {};
struct record       : seq<star<word, gap>, opt<sor<comment, annotation>>, eof> {};

// A line is seen in UTF-8, without the blanks around it. The heading is an annotation.
struct unreadable   : star<any> {};
struct entry        : line<sor<record, unreadable>> {};
struct file         : until<eof, entry> {};

// clang-format on

}  // namespace cadconform::grammar::cldata
