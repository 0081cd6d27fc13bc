#include "validator/suite/command_line.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/process.hpp"
#include "core/text/text.hpp"

namespace cadconform::suite {
namespace {

std::vector<std::string> split_words(std::string_view text) {
    std::vector<std::string> words;
    bool is_in_word = false;
    std::optional<char> open_quote;
    for (const char byte : text) {
        if (!open_quote && is_blank(byte)) {
            is_in_word = false;
            continue;
        }
        if (!std::exchange(is_in_word, true)) {
            words.emplace_back();
        }
        if (open_quote == byte) {
            open_quote.reset();
        } else if (!open_quote && (byte == '"' || byte == '\'')) {
            open_quote = byte;
        } else {
            words.back() += byte;
        }
    }
    if (open_quote) {
        throw Error(fmt::format("the command {} has a quote that is not closed", quote(text)));
    }
    return words;
}

/// cmd.exe runs a program of the working folder by its bare name.
std::optional<std::string> find_as_the_shell_would(const std::string& name) {
    const auto found = find_program(name);
    return !found && is_windows ? find_program("./" + name) : found;
}

}  // namespace

CommandLine::CommandLine(std::string_view text) : text_(text), words_(split_words(text)) {
    const auto program = words_.empty() ? std::nullopt : find_as_the_shell_would(words_[0]);
    if (!program) {
        throw Error(fmt::format("the command {} names no program that can be run", quote(text)));
    }
    words_[0] = *program;
    for (std::string& word : words_) {
        // A bare word such as `check` is more likely meant as that than as a file.
        // On Windows, a word such as `/import` is a switch.
        const bool is_switch = is_windows && word.starts_with('/');
        if (generic_path(word).find_first_of("./") != std::string::npos && !is_switch && real_path(word)) {
            word = native_path(absolute_path(word));
        }
    }
}

bool CommandLine::has(std::string_view placeholder) const {
    return std::ranges::any_of(words_,
                               [&](const std::string& word) { return word.find(placeholder) != std::string::npos; });
}

std::vector<std::string> CommandLine::with(const std::map<std::string_view, std::string>& paths) const {
    std::vector<std::string> words = words_;
    for (std::string& word : words) {
        for (const auto& [placeholder, path] : paths) {
            const std::string value = native_path(path);
            for (std::size_t at = word.find(placeholder); at != std::string::npos;
                 at = word.find(placeholder, at + value.size())) {
                word.replace(at, placeholder.size(), value);
            }
        }
    }
    return words;
}

}  // namespace cadconform::suite
