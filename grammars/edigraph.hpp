#pragma once

#include <tao/pegtl.hpp>

// EDIGRAPH 1.51, annex A: a file, its sections and lines, and the data types of their values. A production named
// `faulty_...` is what the standard forbids. It is read so that the fault can be named, and so `file` matches any text.

namespace cadconform::grammar::edigraph {

using namespace tao::pegtl;

// clang-format off

// Dateiebene
struct crlf            : string<'\r', '\n'> {};
struct faulty_break    : one<'\r', '\n'> {};
struct line_break      : sor<crlf, faulty_break> {};
struct line_end        : sor<line_break, eof> {};
struct character       : not_one<'\r', '\n'> {};
struct blanks          : plus<blank> {};
struct faulty_blanks   : blanks {};
struct last_on_line    : at<opt<blanks>, line_end> {};
struct empty_line      : sor<line_break, seq<blanks, line_end>> {};
struct comment         : seq<one<'#'>, star<character>> {};
struct faulty_text     : plus<character> {};

// Einträge
struct key             : plus<sor<alnum, one<'_'>>> {};
struct equals          : one<'='> {};
struct value           : plus<character> {};
struct entry           : seq<key, equals, not_at<blank>, value> {};
struct faulty_key      : star<sor<not_one<' ', '\t', '=', '\r', '\n'>, seq<blanks, not_at<equals>>>> {};
struct faulty_equals   : pad<one<'='>, blank> {};
struct faulty_value    : star<character> {};
struct faulty_entry    : seq<faulty_key, faulty_equals, faulty_value> {};

// Abschnitte
struct heading         : seq<one<'['>, key, one<']'>, last_on_line> {};
struct unclosed        : seq<one<'['>, star<not_at<last_on_line>, sor<blanks, character>>> {};
struct unopened        : seq<not_at<one<'#'>>, until<seq<one<']'>, last_on_line>, not_one<'=', '\r', '\n'>>> {};
struct faulty_heading  : sor<unclosed, unopened> {};
struct heading_line    : seq<opt<faulty_blanks>, sor<heading, faulty_heading>, opt<faulty_blanks>, line_end> {};

// Dateiaufbau
struct content         : sor<comment, entry, faulty_entry, faulty_text> {};
struct line            : sor<empty_line, seq<not_at<heading_line>, opt<faulty_blanks>, content, line_end>> {};
struct section         : seq<heading_line, star<line>> {};
struct file            : seq<star<line>, star<section>, eof> {};

// Datentypen. Measures and angles are floats; an angle's sign is read so that the fault can be named.
struct sign            : one<'+', '-'> {};
struct digits          : plus<digit> {};
struct integer         : seq<opt<sign>, digits, eof> {};
template <char Mark>
struct magnitude       : sor<seq<digits, opt<one<Mark>, star<digit>>>, seq<one<Mark>, digits>> {};
struct real            : seq<opt<sign>, magnitude<'.'>, eof> {};
struct pair            : rep<2, digit> {};
struct date            : seq<rep<4, digit>, pair, pair, eof> {};
struct time            : seq<pair, one<':'>, pair, one<':'>, pair, eof> {};

// Forms that the standard forbids and exporters write.
struct comma_real      : seq<opt<sign>, magnitude<','>, eof> {};
struct date_mark       : one<'/', '.', '-'> {};
struct day_first       : seq<pair, date_mark, pair, date_mark, rep<4, digit>, eof> {};

// clang-format on

}  // namespace cadconform::grammar::edigraph
