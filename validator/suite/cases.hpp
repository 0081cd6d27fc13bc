#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/format.hpp"
#include "reports/scorecard/scorecard.hpp"

// The conformance suite, as it is compiled into the program. corpus/README.md describes its layout.

namespace cadconform::suite {

/// The bytes of each file, by its path below corpus/.
const std::map<std::string_view, std::string_view>& files();

/// The rows of one of a format's tables, such as "cases.tsv", without the heading. A cell of "-" is empty.
std::vector<std::vector<std::string_view>> table(const Format& format, std::string_view name);

struct Case {
    std::string path;  ///< Below corpus/.
    const Format* format = nullptr;
    const Rule* rule = nullptr;        ///< The one that it is about; null for a case under valid/.
    std::optional<Severity> severity;  ///< Of its one finding; nothing for a valid case.
    std::string_view line;
    std::string_view profile;  ///< The one that it must be checked under; empty if the file calls for it.
    std::string_view description;

    std::string clause() const;

    /// What a receiver has to do with it.
    Expectation expectation() const;
};

std::vector<Case> cases_of(std::span<const Format* const> formats);

/// The case itself, and the files in its folder that are no other case.
std::vector<std::string_view> files_for(const Case& each);

/// Writes the files of these formats, and manifest.tsv. Returns the number of cases. Throws Error.
std::size_t export_to(const std::string& folder, std::span<const Format* const> formats);

}  // namespace cadconform::suite
