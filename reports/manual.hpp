#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "core/format.hpp"

// The rules as documentation. All of it is made from the rules' own text and the corpus.

namespace cadconform {

/// A few lines of a corpus case.
struct Example {
    std::string path;
    std::string shows;
    std::map<std::size_t, std::string> lines;  ///< By their numbers. None for a binary file.
    std::string message;                       ///< Of its finding, if it has one.
};

struct RuleExamples {
    Example failing;
    std::optional<Example> passing;
};
using Examples = std::map<const Rule*, RuleExamples>;

/// One line a rule.
std::string list_rules_as_text(std::span<const Format* const> formats);

std::string list_rules_as_json(std::span<const Format* const> formats);

/// The format's page under docs/rules/.
std::string manual_page(const Format& format, const Examples& examples);

/// A rule's manual entry, for the terminal.
std::string explain_rule(const Rule& rule, const Examples& examples);

}  // namespace cadconform
