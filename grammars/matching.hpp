#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include <tao/pegtl.hpp>

// Runs a production on a piece of text. Only source files include this, since PEGTL is slow to compile.

namespace cadconform::grammar {

/// How many bytes at the start of `text` the production matches, if it does. It is compiled as one function, in which
/// the position stays in a register; an action that is large should be marked `[[gnu::noinline]]`.
template <typename Production, template <typename...> typename Action = tao::pegtl::nothing, typename... State>
[[gnu::flatten]] std::optional<std::size_t> match_start(std::string_view text, State&... state) {
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf_crlf, const char*> input(text, "");
    return tao::pegtl::parse<Production, Action>(input, state...) ? std::optional(text.size() - input.size())
                                                                  : std::nullopt;
}

template <typename Production, template <typename...> typename Action = tao::pegtl::nothing, typename... State>
bool matches(std::string_view text, State&... state) {
    return match_start<Production, Action>(text, state...).has_value();
}

}  // namespace cadconform::grammar
