#pragma once

#include <tao/pegtl.hpp>

#include "grammars/lines.hpp"

// APT text as CAM systems write it, in two steps: `file` finds the statements and comments, and `statement` parses
// each once its lines are joined, since a line may break anywhere.

namespace cadconform::grammar::apt {

using namespace tao::pegtl;

/// Matches nothing, and only in a dialect that continues comments and free text.
struct dialect_continues_text {
    using rule_t = dialect_continues_text;
    using subs_t = empty_list;

    template <apply_mode, rewind_mode, template <typename...> typename, template <typename...> typename>
    static bool match(auto& /*input*/, const auto& state) {
        return state.continues_text;
    }
};

// clang-format off

struct gap               : star<blank> {};
struct rest              : star<any> {};
struct quoted            : seq<one<'\''>, until<one<'\''>>> {};
struct word              : seq<alpha, star<sor<identifier_other, one<'-'>>>> {};

struct sign              : opt<one<'+', '-'>> {};
struct digits            : plus<digit> {};
struct magnitude         : sor<seq<digits, opt<one<'.'>, star<digit>>>, seq<one<'.'>, digits>> {};
struct number            : seq<sign, magnitude, opt<one<'E', 'e'>, sign, digits>> {};

// Some editors number the statements: N10,GOTO/...
struct label             : seq<one<'N', 'n'>, digits, gap, one<','>, gap> {};

// A statement of free text, in which no character is special.
struct text_word         : sor<TAO_PEGTL_ISTRING("PARTNO"), TAO_PEGTL_ISTRING("PPRINT"), TAO_PEGTL_ISTRING("INSERT"),
                               TAO_PEGTL_ISTRING("REMARK"), TAO_PEGTL_ISTRING("TPRINT"), TAO_PEGTL_ISTRING("TOOL PATH")> {};
struct text_opening      : seq<gap, opt<label>, text_word, not_at<one<'_'>>> {};
struct free_text         : rest {};
struct text_statement    : seq<text_opening, gap, opt<one<'/'>>, free_text> {};

// CATIA's splines and channels have a syntax of their own, and are kept as they stand.
struct spline_bracket    : seq<sor<TAO_PEGTL_STRING("BEGIN"), TAO_PEGTL_STRING("END")>, plus<blank>, TAO_PEGTL_STRING("NURBS")> {};
struct spline_point      : seq<one<'N'>, gap, digits, gap, one<','>, gap, one<'X'>, opt<one<'T'>>, gap, one<'='>> {};
struct channel           : seq<TAO_PEGTL_STRING("CHANNEL"), gap, one<','>> {};
struct verbatim          : seq<gap, sor<spline_bracket, spline_point, channel>, rest> {};

// An item of a list. Only commas divide the list, so the parentheses of nested geometry stay within its names. A name
// may open with figures, as 1STPECK does, but a letter that passes for a digit does not make a name of 40O0.
struct item_end          : at<gap, sor<one<','>, eof>> {};
struct value             : seq<number, item_end> {};
struct letter            : sor<alpha, one<'_', '(', ')'>, not_range<'\0', '\x7F'>> {};
struct figure            : sor<digit, blank, one<'+', '-', '.', '/'>> {};
struct false_digit       : one<'O', 'o', 'I', 'l'> {};
struct false_number      : seq<sor<one<'l'>, string<'O', '.'>>, star<sor<figure, false_digit>>, item_end> {};
struct phrase            : seq<opt<figure, star<sor<figure, false_digit>>>, letter, star<sor<quoted, not_one<','>>>> {};
struct name              : seq<not_at<false_number>, opt<sor<plus<quoted>, phrase>>, item_end> {};
struct unreadable        : plus<sor<quoted, not_one<','>>> {};
struct argument          : seq<gap, sor<value, name, unreadable>, gap> {};

// Any other statement. CATIA joins two words, as in TLON,GOFWD. Unigraphics gives further points of a GOTO as rows.
struct joined_words      : seq<plus<gap, opt<one<','>>, gap, word>, at<gap, one<'/'>>> {};
struct major_word        : seq<word, opt<joined_words>> {};
struct arguments         : seq<one<'/'>, gap, sor<eof, list<argument, one<','>>>> {};
struct list_statement    : seq<major_word, gap, opt<arguments>, eof> {};
struct row               : seq<list<value, one<','>, blank>, gap, eof> {};

struct statement         : sor<verbatim, text_statement, seq<gap, opt<label>, sor<list_statement, row>>> {};

// Nested geometry, as in GOFWD/(CIRCLE/x,y,z,r),ON,(LINE/...), read as a flat run of words and numbers.
struct geometry_word     : word {};
struct geometry_value    : number {};
struct geometry          : star<sor<geometry_word, geometry_value, any>> {};

// The lines of a list. A dollar sign that is not the last thing before the end or a comment is an ordinary character.
struct comment_mark      : two<'$'> {};
struct comment_text      : rest {};
struct comment           : seq<comment_mark, comment_text> {};
struct continuation_mark : seq<not_at<comment_mark>, one<'$'>, gap, at<sor<eof, comment_mark>>> {};
struct body              : star<sor<quoted, not_one<'$'>, seq<not_at<comment_mark>, not_at<continuation_mark>, any>>> {};
struct continued_part    : seq<body, continuation_mark, opt<comment>> {};
struct no_part           : sor<eof, comment> {};
struct last_part         : seq<body, opt<comment>> {};
struct cut_short         : eof {};
struct continued_lines   : plus<line<continued_part>, star<line<no_part>>> {};
struct list_lines        : sor<seq<continued_lines, sor<line<last_part>, cut_short>>, line<last_part>> {};

// The lines of a comment or of free text, which only Creo continues. CATIA's TPRINT is continued as a list is.
struct always_continued  : sor<TAO_PEGTL_STRING("$$->"), seq<opt<label>, TAO_PEGTL_STRING("TPRINT")>> {};
struct may_continue      : sor<dialect_continues_text, at<line<always_continued>>> {};
struct continued_text    : seq<star<sor<not_one<'$'>, seq<one<'$'>, sor<plus<one<'$'>>, not_at<eof>>>>>, one<'$'>> {};
struct last_text         : rest {};
struct text_lines        : seq<opt<may_continue, star<at<line<rest>, any>, line<continued_text>>>, line<last_text>> {};
struct comment_lines     : seq<at<line<comment_mark>>, text_lines> {};
struct free_text_lines   : seq<at<line<text_opening>>, text_lines> {};

// The file. A line is seen without the blanks around it and without its card number.
struct whole_statement   : all_without<'$'> {};
struct entry             : sor<line<whole_statement>, line<eof>, comment_lines, free_text_lines, list_lines> {};
struct file              : until<eof, entry> {};

// clang-format on

}  // namespace cadconform::grammar::apt
