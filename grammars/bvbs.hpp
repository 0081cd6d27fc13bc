#pragma once

#include <tao/pegtl.hpp>

// A BVBS file. We do not have the guideline: this is what real records and its published examples show.

namespace cadconform::grammar::bvbs {

using namespace tao::pegtl;

// clang-format off

// Records. A field is a small letter, a value and a mark. A block is a capital and its fields.
struct mark           : one<'@'> {};
struct value          : star<not_at<mark>, not_range<'\x00', '\x1F'>> {};
struct field          : seq<lower, value, mark> {};
struct block          : seq<not_at<one<'P', 'C'>>, upper, star<field>> {};
struct private_block  : seq<one<'P'>, sor<at<one<'C'>, plus<digit>, mark>, seq<value, mark>>, star<not_at<upper>, value, mark>> {};
struct checksum       : rep_min_max<1, 3, digit> {};
struct checksum_block : seq<one<'C'>, checksum, mark> {};
struct record_type    : seq<string<'B', 'F'>, rep<2, sor<upper, digit>>> {};
struct record         : seq<record_type, mark, at<one<'H'>>, plus<sor<block, private_block>>, opt<checksum_block>> {};

struct padding        : star<sor<blank, one<'\x1A'>>> {};
struct line           : seq<opt<record>, padding> {};
struct line_end       : sor<eol, one<'\r'>> {};
struct file           : seq<list<line, line_end>, eof> {};

// Values. The decimal comma is read so that the fault can be named.
struct count          : rep_min_max<1, 9, digit> {};
struct point          : one<'.', ','> {};
struct number         : seq<opt<one<'+', '-'>>, sor<seq<count, opt<point, star<digit>>>, seq<point, plus<digit>>>> {};
template <char Key, typename Value = number>
struct keyed          : seq<one<Key>, Value, mark> {};

// Block G. The angle after a tilde is the RotX of PXML 3.10.16.16.
struct leg            : keyed<'l'> {};
struct arc            : seq<keyed<'r'>, keyed<'w'>> {};
struct bend           : keyed<'w', seq<number, opt<one<'~'>, number>>> {};
struct flat_shape     : seq<list<sor<leg, arc>, bend>, opt<bend>> {};
struct spatial_shape  : plus<sor<keyed<'x'>, keyed<'y'>, keyed<'z'>>> {};
struct helix_shape    : seq<flat_shape, plus<keyed<'n'>, keyed<'g'>>> {};
struct mesh_shape     : seq<one<'x', 'y'>, flat_shape> {};

// Blocks A, M, X and Y. A double bar has a d after its diameter, and two of each measure.
struct spacers        : seq<keyed<'t', value>, star<keyed<'p'>>> {};
struct couplers       : star<one<'a', 'b', 'c', 'n', 'o', 'p'>, value, mark> {};
struct measures       : seq<number, opt<one<';'>, number>> {};
struct pitches        : list<seq<count, opt<one<'.'>, star<digit>>, one<','>, count>, one<';'>> {};
struct mesh_bars      : seq<keyed<'d', seq<number, opt<one<'d'>>>>, keyed<'x', measures>, keyed<'y', measures>, keyed<'l', measures>, opt<keyed<'e', opt<pitches>>>> {};

// clang-format on

}  // namespace cadconform::grammar::bvbs
