#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/text.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "validator/registry.hpp"

// Files of the corpus and changed copies of them, for the tests of every format.

namespace cadconform::testing {

/// The bytes of a file in corpus/examples.
inline std::string example_file(std::string_view name) {
    return read_bytes(project_path(fmt::format("corpus/examples/{}", name)));
}

inline std::string with_line_ends(std::string_view text, std::string_view line_end) {
    std::string changed;
    while (!text.empty()) {
        changed.append(take_line(text)).append(line_end);
    }
    return changed;
}

/// After one round of the fixes that are offered, up to `riskiest`. Unlike the fixer, this takes back no bad one.
inline std::string with_fixes(std::string_view format, std::string bytes, std::optional<std::string_view> profile = {},
                              Safety riskiest = Safety::unsafe) {
    const Settings settings;
    Input input("input", bytes, settings);
    Findings findings;
    format_named(format).read(input, profile, findings)->check(findings);
    std::vector<Edit> edits;
    for (const Finding& finding : findings.listed()) {
        if (finding.fix && finding.fix->safety <= riskiest) {
            edits.insert(edits.end(), finding.fix->edits.begin(), finding.fix->edits.end());
        }
    }
    std::ranges::sort(edits, std::greater(), [](const Edit& edit) { return edit.span.begin; });
    for (const Edit& edit : edits) {
        bytes.replace(edit.span.begin, edit.span.size(), edit.replacement);
    }
    return bytes;
}

inline std::string with_safe_fixes(std::string_view format, std::string bytes) {
    return with_fixes(format, std::move(bytes), std::nullopt, Safety::safe);
}

/// The messages of `diff` between an example and its copy with one replacement.
inline std::vector<std::string> differences_after(std::string_view example, std::string_view old,
                                                  std::string_view replacement) {
    const std::string bytes = example_file(example);
    return differences_between(bytes, replaced(bytes, old, replacement));
}

}  // namespace cadconform::testing
