#pragma once

#include <tao/pegtl.hpp>

// A UNICAM 6.0 file. We do not have the specification: this is what real files of solid walls and floors show.
// formats/unicam/layout.cpp says what each column means, as far as that is known.

namespace cadconform::grammar::unicam {

using namespace tao::pegtl;

// clang-format off

// Columns have a fixed width, and a blank between them. Numbers are padded with zeros, and text with blanks.
template <unsigned Width> struct text     : rep<Width, not_range<'\x00', '\x1F'>> {};
template <unsigned Width> struct code     : rep<Width, digit> {};
template <unsigned Width> struct measure  : seq<sor<digit, one<'-'>>, rep<Width - 1, digit>> {};
template <unsigned Width> struct offset   : seq<sor<digit, one<'+', '-'>>, rep<Width - 1, digit>> {};
template <unsigned Whole, unsigned Decimals>
struct decimal                            : seq<rep<Whole, digit>, one<'.'>, rep<Decimals, digit>> {};
template <char Letter>    struct letter   : one<Letter> {};
struct edge                               : rep<4, xdigit> {};
struct line_end                           : sor<eolf, one<'\r'>> {};
template <typename First, typename... Others>
struct line                               : seq<First, seq<one<' '>, Others>..., line_end> {};

using x = offset<6>;
using y = offset<6>;
using z = offset<6>;
using info = line<text<20>>;

// HEADER__
struct order_line     : line<text<20>, text<19>, code<2>, text<2>> {};
struct address_line   : line<text<25>> {};
struct postcode_line  : line<text<8>> {};
struct address        : seq<address_line, address_line, postcode_line, address_line> {};
struct date_line      : line<text<10>> {};
struct author_line    : line<text<40>> {};
struct closing_line   : line<code<1>, code<2>, code<3>> {};
struct header_lines   : seq<order_line, rep<4, info>, address, address, date_line, author_line, closing_line> {};

// SLABDATE
struct element_line   : line<text<15>, code<1>, code<2>, code<2>, code<2>, code<3>, code<5>, code<3>, code<3>, code<2>, code<2>, text<40>> {};
struct quantity_line  : line<decimal<2, 3>, code<3>, code<2>, text<8>, decimal<1, 3>, decimal<5, 1>, measure<4>, code<3>, code<3>, code<3>, measure<3>, code<3>, measure<4>> {};
struct short_count    : line<code<2>> {};
struct layer_line     : line<code<2>, code<2>, measure<3>, text<20>, decimal<1, 3>, decimal<5, 1>, text<20>> {};
struct extent_line    : line<measure<5>, measure<5>, offset<5>, offset<5>, offset<5>, offset<5>, code<1>, code<5>, code<1>, code<5>, code<6>, code<6>, offset<3>, offset<3>> {};
struct piece_line     : line<text<13>, measure<4>, code<4>, code<2>, text<30>> {};
struct project_line   : line<offset<7>, offset<7>, offset<7>, offset<7>, offset<7>, offset<7>, offset<7>, offset<7>, offset<7>> {};
struct stack_line     : line<x, y, z, code<3>> {};
struct slab_lines     : seq<element_line, quantity_line, short_count, layer_line, extent_line, piece_line, project_line, stack_line, rep<4, info>> {};

// Geometry. Each point but the first is followed by the attribute of the edge that ends there.
struct polygon_2      : line<letter<'P'>, letter<'2'>, x, y, x, y, edge> {};
struct polygon_3      : line<letter<'P'>, letter<'3'>, x, y, x, y, edge, x, y, edge> {};
struct polygon_4      : line<letter<'P'>, letter<'4'>, x, y, x, y, edge, x, y, edge, x, y, edge> {};
struct polygon_5      : line<letter<'P'>, letter<'5'>, x, y, x, y, edge, x, y, edge, x, y, edge, x, y, edge> {};
struct stroke_line    : line<letter<'S'>, x, y, x, y, edge> {};
struct circle_line    : line<letter<'K'>, x, y, code<5>, edge> {};
struct geometry       : star<sor<polygon_2, polygon_3, polygon_4, polygon_5, stroke_line, circle_line>> {};

// CONTOUR_, CUTOUT__, MOUNPART
struct long_count     : line<code<3>> {};
struct contour_line   : line<code<2>, code<2>, code<2>> {};
struct cutout_line    : line<code<2>, decimal<2, 3>, text<40>, code<2>> {};
struct part_line      : line<code<3>, code<3>, code<3>, text<10>, text<40>> {};
struct part_size_line : line<decimal<2, 3>, measure<3>, x, y, z, offset<4>, code<3>, measure<5>, measure<5>, code<2>> {};
struct mount_part     : seq<part_line, info, info, part_size_line, geometry> {};

// RODSTOCK, BRGIRDER, REFORCEM, STEELMAT
struct bar_line       : line<code<3>, code<3>, code<1>, text<10>, measure<5>, measure<3>, measure<5>, x, y, offset<6>, offset<4>, text<10>, code<1>> {};
struct bending_line   : line<code<3>, measure<3>, code<3>, code<5>, code<5>, measure<5>, code<3>> {};
struct hook_line      : line<code<3>, code<5>, code<5>, code<5>, code<5>, code<3>, code<3>, code<5>, code<5>, code<5>, code<5>, code<3>, offset<4>> {};
struct bar            : seq<bar_line, bending_line, opt<hook_line>> {};
struct girder_line    : line<code<3>, code<3>, measure<5>, text<10>, measure<5>, x, y, offset<6>, offset<4>, code<1>> {};
struct section_line   : line<measure<3>, measure<3>, measure<3>, decimal<2, 3>, measure<2>, code<3>, measure<5>, code<3>> {};
struct steel_line     : line<text<26>> {};
struct mesh_line      : line<code<2>, x, y, z, code<1>, code<1>, text<20>, measure<5>, measure<5>, code<1>> {};

// Blocks. One that holds others ends a second time, with its name.
struct block_name     : rep<8, sor<upper, one<'_'>>> {};
struct version        : string<'6', '0', '0'> {};
struct end            : string<'E', 'N', 'D'> {};
template <typename Name, typename... Lines>
struct block          : seq<Name, line_end, version, line_end, Lines..., end, line_end> {};
template <typename Name, typename Lines, typename... Blocks>
struct holder         : seq<block<Name, Lines>, Blocks..., end, one<' '>, Name, line_end> {};

struct contours       : block<TAO_PEGTL_STRING("CONTOUR_"), short_count, star<contour_line, geometry>> {};
struct cutouts        : block<TAO_PEGTL_STRING("CUTOUT__"), short_count, star<cutout_line, geometry>> {};
struct mount_parts    : block<TAO_PEGTL_STRING("MOUNPART"), long_count, star<mount_part>> {};
struct bars           : block<TAO_PEGTL_STRING("RODSTOCK"), long_count, star<bar>> {};
struct girders        : block<TAO_PEGTL_STRING("BRGIRDER"), long_count, star<girder_line, section_line>> {};
struct mesh           : holder<TAO_PEGTL_STRING("STEELMAT"), seq<mesh_line, info, info>, bars, opt<girders>> {};
struct reinforcement  : holder<TAO_PEGTL_STRING("REFORCEM"), steel_line, star<mesh>> {};
struct slab           : holder<TAO_PEGTL_STRING("SLABDATE"), slab_lines, contours, cutouts, mount_parts, opt<bars>, opt<girders>, reinforcement> {};
struct header         : holder<TAO_PEGTL_STRING("HEADER__"), header_lines, plus<slab>> {};
struct file           : seq<plus<header>, eof> {};

// clang-format on

}  // namespace cadconform::grammar::unicam
