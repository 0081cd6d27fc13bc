#include "formats/edigraph/scanner.hpp"

#include "grammars/edigraph.hpp"
#include "grammars/matching.hpp"

namespace cadconform::edigraph {

namespace annex = grammar::edigraph;

namespace {

struct FileScan {
    const std::function<void(const Match&)>& visit;
    Match match;
};

template <std::string_view Match::* Part>
struct Keep {
    static void apply(const auto& input, FileScan& scan) { scan.match.*Part = input.string_view(); }
};

template <Match::Kind Found>
struct Emit {
    static void apply(const auto& input, FileScan& scan) {
        scan.match.kind = Found;
        scan.match.text = input.string_view();
        scan.visit(scan.match);
    }
};

// clang-format off
template <typename Other> struct OnMatch : tao::pegtl::nothing<Other> {};
template <> struct OnMatch<annex::key>            : Keep<&Match::key> {};
template <> struct OnMatch<annex::faulty_key>     : Keep<&Match::key> {};
template <> struct OnMatch<annex::equals>         : Keep<&Match::equals> {};
template <> struct OnMatch<annex::faulty_equals>  : Keep<&Match::equals> {};
template <> struct OnMatch<annex::value>          : Keep<&Match::value> {};
template <> struct OnMatch<annex::faulty_value>   : Keep<&Match::value> {};
template <> struct OnMatch<annex::comment>        : Emit<Match::Kind::comment> {};
template <> struct OnMatch<annex::heading>        : Emit<Match::Kind::heading> {};
template <> struct OnMatch<annex::entry>          : Emit<Match::Kind::entry> {};
template <> struct OnMatch<annex::faulty_entry>   : Emit<Match::Kind::entry> {};
template <> struct OnMatch<annex::section>        : Emit<Match::Kind::section> {};
template <> struct OnMatch<annex::faulty_break>   : Emit<Match::Kind::faulty_break> {};
template <> struct OnMatch<annex::faulty_blanks>  : Emit<Match::Kind::faulty_blanks> {};
template <> struct OnMatch<annex::faulty_heading> : Emit<Match::Kind::faulty_heading> {};
template <> struct OnMatch<annex::faulty_text>    : Emit<Match::Kind::faulty_text> {};
// clang-format on

}  // namespace

void scan_file(std::string_view text, const std::function<void(const Match&)>& visit) {
    FileScan scan{visit};
    grammar::matches<annex::file, OnMatch>(text, scan);
}

bool matches(Production production, std::string_view text) {
    switch (production) {
        case Production::comment: return grammar::matches<annex::comment>(text);
        case Production::heading: return grammar::matches<annex::heading>(text);
        case Production::key: return grammar::matches<tao::pegtl::seq<annex::key, tao::pegtl::eof>>(text);
        case Production::integer: return grammar::matches<annex::integer>(text);
        case Production::real: return grammar::matches<annex::real>(text);
        case Production::date: return grammar::matches<annex::date>(text);
        case Production::time: return grammar::matches<annex::time>(text);
        case Production::comma_real: return grammar::matches<annex::comma_real>(text);
        case Production::day_first: return grammar::matches<annex::day_first>(text);
    }
    return false;
}

}  // namespace cadconform::edigraph
