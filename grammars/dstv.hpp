#pragma once

#include <tao/pegtl.hpp>

// A DSTV NC file, from its values up to `file`. Productions marked "fault" are no part of the standard: they read on
// past a fault, so that it can be named and the rest checked.

namespace cadconform::grammar::dstv {

using namespace tao::pegtl;

// clang-format off

// Schnittstellendatei. A change between letter and digit separates values as a blank does, so blanks are optional.
struct gap               : star<blank> {};
struct doubled_break     : string<'\r', '\r', '\n'> {};                                       // fault
struct line_break        : sor<string<'\r', '\n'>, doubled_break, one<'\n', '\r'>> {};
struct character         : not_one<'\r', '\n'> {};
struct line_end          : seq<gap, not_at<character>> {};
struct rest              : star<character> {};
template <typename Value>
struct field             : seq<gap, Value> {};

struct block_code        : seq<upper, sor<upper, digit>, at<sor<blank, line_end>>> {};
struct comment_mark      : two<'*'> {};

// Einheiten. The standard has no decimal comma; it is read so that the fault can be named.
struct digits            : plus<digit> {};
struct fraction          : sor<seq<one<'.'>, star<digit>>, seq<one<','>, digits>> {};
struct magnitude         : sor<seq<digits, opt<fraction>>, seq<one<'.'>, digits>> {};
struct number            : seq<opt<one<'+', '-'>>, magnitude, not_at<one<'.', ','>>> {};

struct x                 : number {};
struct q                 : number {};
struct y                 : number {};
struct z                 : number {};
struct size              : number {};
struct angle             : number {};
struct radius            : number {};
struct surplus           : star<field<number>> {};

struct face              : one<'v', 'o', 'u', 'h'> {};
struct reference         : one<'o', 's', 'u'> {};
struct place             : seq<opt<field<face>>, field<x>, opt<field<reference>>, field<q>> {};
struct flat_point        : seq<field<x>, field<y>> {};
struct space_point       : seq<field<x>, field<y>, field<z>> {};
struct text              : rest {};

// Kopfdaten
struct qualified_prefix  : seq<comment_mark, TAO_PEGTL_STRING("DSTV-NC-VERSION-8-")> {};
struct key               : star<not_one<'=', '\r', '\n'>> {};
struct qualified_comment : seq<qualified_prefix, key, opt<one<'='>, text>> {};
struct number_line       : seq<field<number>, line_end> {};
struct two_lengths       : seq<field<size>, blank, field<size>, line_end> {};                 // fault

// Block Lochliste. A countersink's three further numbers, the last its cone angle, are among the surplus.
struct hole_kind         : one<'g', 'l', 'm', 's'> {};
struct slot_mark         : one<'l'> {};
struct slot              : seq<field<slot_mark>, field<size>, field<size>, field<angle>> {};
struct hole_line         : seq<place, opt<field<hole_kind>>, field<size>, opt<field<size>, opt<slot>>, surplus, line_end> {};

// Block Signierungen. The flag stands straight after the height, or a blank does.
struct mark_flag         : one<'r', 'z'> {};
struct mark_line         : seq<place, field<angle>, field<size>, opt<mark_flag>, text> {};

// Block Außen-, Innenkontur; Block Pulvern, Körnen. Bevels are pairs of an angle and a distance.
struct notch             : one<'t', 'w'> {};
struct bevels            : star<field<number>> {};
struct contour_line      : seq<place, opt<field<notch>>, opt<field<radius>, bevels>, line_end> {};

// Block Profil
struct boundary          : one<'+', '-'> {};
struct section_line      : seq<opt<field<boundary>>, field<y>, field<z>, opt<field<radius>, surplus>, line_end> {};

// Block Schnitte, Toleranzangaben, Überhöhungen, Ebenendefinitionen, Kantungen, Informationen
struct cut_line          : seq<space_point, space_point, surplus, line_end> {};
struct tolerance_line    : seq<field<size>, field<size>, surplus, line_end> {};
struct camber_line       : seq<opt<field<face>>, flat_point, surplus, line_end> {};
struct plane_line        : seq<space_point, surplus, line_end> {};
struct bend_line         : seq<flat_point, flat_point, field<angle>, opt<field<radius>>, surplus, line_end> {};
struct label             : star<not_one<':', '\r', '\n'>> {};
struct information_line  : seq<label, one<':'>, text> {};

// Schnittstellendatei: the codes. One that is indented, in lower case or followed by text is a fault.
template <char Letter>
struct on_plane          : seq<istring<Letter>, digit> {};
struct start_code        : istring<'S', 'T'> {};
struct end_code          : istring<'E', 'N'> {};
struct holes_code        : sor<istring<'B', 'O'>, on_plane<'B'>> {};
struct marks_code        : sor<istring<'S', 'I'>, on_plane<'S'>> {};
struct contour_code      : sor<istring<'A', 'K'>, on_plane<'A'>, istring<'I', 'K'>, on_plane<'I'>> {};
struct scribing_code     : sor<istring<'P', 'U'>, on_plane<'P'>, istring<'K', 'O'>, on_plane<'K'>> {};
struct cuts_code         : istring<'S', 'C'> {};
struct tolerance_code    : istring<'T', 'O'> {};
struct camber_code       : istring<'U', 'E'> {};
struct section_code      : istring<'P', 'R'> {};
struct bends_code        : istring<'K', 'A'> {};
struct information_code  : istring<'I', 'N'> {};
struct plane_code        : on_plane<'E'> {};
struct standard_code     : seq<at<alpha, alnum>, sor<start_code, end_code, holes_code, marks_code, contour_code,
                               scribing_code, cuts_code, tolerance_code, camber_code, section_code, bends_code,
                               information_code, plane_code>> {};

template <typename Code>
struct in_place          : seq<at<block_code>, Code> {};
template <typename Code>
struct alone             : seq<Code, line_end> {};
template <typename Code>
struct spelt             : sor<in_place<Code>, seq<gap, alone<Code>>> {};
struct any_code          : sor<alone<block_code>, spelt<standard_code>> {};

// Schnittstellendatei: the lines
struct any_line          : sor<seq<plus<character>, opt<line_break>>, line_break> {};
template <typename... Start>
struct line_with         : seq<at<Start...>, any_line> {};
template <typename Start>
struct line_without      : seq<not_at<Start>, any_line> {};
struct comment           : line_with<comment_mark> {};
struct indented_comment  : line_with<gap, comment_mark> {};                                   // fault
struct blank_line        : line_with<line_end> {};                                            // fault

// ST, after any comments
struct start_line        : line_with<spelt<start_code>> {};
struct bare_code         : seq<in_place<standard_code>, not_at<character>> {};
struct start_ahead       : at<star<line_without<sor<spelt<start_code>, bare_code>>>, start_line> {};
struct line_before_start : line_without<spelt<start_code>> {};                                // fault
struct mistyped_start    : line_with<not_at<standard_code>, block_code, not_at<character>> {};  // fault
struct missing_start     : opt<mistyped_start> {};                                            // fault
struct start             : if_then_else<start_ahead, seq<star<sor<comment, blank_line, line_before_start>>, start_line>,
                                        missing_start> {};

// Kopfdaten. A line is known only by its number, so all are counted before any is read as text or as a `number_line`.
// A header that lacks lines ends early. Text without its indent may look like a code, as position B1 does, so the
// earlier the line, the fewer codes end the header there. The reader decides `all_indented`.
struct header_line       : any_line {};
struct header_comment    : line_with<comment_mark> {};
template <typename End>
struct header_entry      : seq<not_at<End>, header_line, star<header_comment>> {};
struct all_indented      : success {};
struct code_after_header : sor<alone<standard_code>, seq<alone<block_code>, enable<all_indented>>> {};
struct naming_lines      : rep_opt<8, header_entry<alone<in_place<end_code>>>> {};            // order to profile code
struct measure_lines     : rep_opt<12, header_entry<alone<in_place<standard_code>>>> {};      // length to mitres
struct info_lines        : rep_opt<4, header_entry<code_after_header>> {};
struct surplus_lines     : star<header_entry<any_code>> {};                                   // fault
struct header            : seq<star<header_comment>, naming_lines, measure_lines, info_lines, surplus_lines> {};

// The blocks, in any order
template <typename Code>
struct opening           : line_with<Code> {};
struct data_start        : not_at<any_code> {};
template <typename Values>
struct data_line         : seq<Values, opt<line_break>> {};
struct unreadable_line   : any_line {};                                                       // fault
template <typename Values>
struct block_line        : sor<comment, blank_line, indented_comment, data_line<Values>, unreadable_line> {};
template <typename Code, typename Values>
struct block             : seq<opening<spelt<Code>>, star<data_start, block_line<Values>>> {};

// A receiver skips a block that it does not know, up to the next code.
struct unknown_line      : line_without<sor<alone<block_code>, in_place<standard_code>>> {};
struct unknown_block     : seq<opening<seq<not_at<standard_code>, alone<block_code>>>,
                               star<sor<comment, blank_line, unknown_line>>> {};

struct any_block         : sor<block<holes_code, hole_line>,
                               block<marks_code, mark_line>,
                               block<sor<contour_code, scribing_code>, contour_line>,
                               block<cuts_code, cut_line>,
                               block<tolerance_code, tolerance_line>,
                               block<camber_code, camber_line>,
                               block<section_code, section_line>,
                               block<bends_code, bend_line>,
                               block<information_code, information_line>,
                               block<plane_code, plane_line>,
                               unknown_block> {};

// EN, and the whole file. The reader reports a file without EN.
struct end_line          : line_with<spelt<end_code>> {};
struct line_after_end    : line_without<spelt<start_code>> {};                                // fault, unless blank
struct further_part      : plus<any> {};                                                      // fault
struct file              : seq<start, header, star<any_block>, opt<end_line>, star<sor<comment, line_after_end>>,
                               opt<further_part>, eof> {};

// clang-format on

}  // namespace cadconform::grammar::dstv
