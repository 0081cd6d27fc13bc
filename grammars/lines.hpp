#pragma once

#include <string_view>

#include <tao/pegtl.hpp>

// For a grammar whose file is a run of lines.

namespace cadconform::grammar {

/// The next line with its end. `Content` is matched against what the state's `take_line` makes of it, such as its
/// text without the blanks around it. There `eof` is the end of the line.
template <typename Content>
struct line {
    using rule_t = line;
    using subs_t = tao::pegtl::type_list<Content>;

    template <tao::pegtl::apply_mode Apply, tao::pegtl::rewind_mode, template <typename...> typename Action,
              template <typename...> typename Control, typename Input, typename State>
    static bool match(Input& input, State& state) {
        if (input.empty()) {
            return false;
        }
        std::string_view unread(input.current(), input.size());
        Input content(state.take_line(unread), "");
        if (!Control<Content>::template match<Apply, tao::pegtl::rewind_mode::required, Action, Control>(content,
                                                                                                         state)) {
            return false;
        }
        input.bump(input.size() - unread.size());
        return true;
    }
};

/// All that is left, if there is some and it lacks this character. It is `seq<plus<not_one<Absent>>, eof>`, but sooner.
template <char Absent>
struct all_without {
    using rule_t = all_without;
    using subs_t = tao::pegtl::empty_list;

    static bool match(auto& input) {
        const std::string_view text(input.current(), input.size());
        if (text.empty() || text.find(Absent) != std::string_view::npos) {
            return false;
        }
        input.bump(text.size());
        return true;
    }
};

}  // namespace cadconform::grammar
