#include "formats/edigraph/scanner.hpp"

#include "grammars/edigraph.hpp"
#include "grammars/matching.hpp"

namespace cadconform::edigraph {

namespace annex = grammar::edigraph;

bool matches(Production production, std::string_view text) {
    switch (production) {
        case Production::comment: return grammar::matches<annex::comment>(text);
        case Production::heading: return grammar::matches<annex::heading>(text);
        case Production::entry: return grammar::matches<annex::entry>(text);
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
