#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"
#include "core/settings.hpp"

namespace cadconform::testing {

/// Throws if no format has it.
const Rule& rule_named(std::string_view id);

/// Checks bytes as this format, and lists every finding.
FileResult check_as(std::string_view format, std::string bytes, const Settings& settings = {});

/// The ids of the findings of at least this severity, in the order of the file.
std::vector<std::string> rule_ids(const FileResult& result, Severity at_least = Severity::note);

/// "38 error dstv/contour-not-closed: contour ends at ...", a line for each finding.
std::string describe(const FileResult& result);

/// The messages of `diff` for two buffers, whose formats are detected.
std::vector<std::string> differences_between(std::string first, std::string second);

}  // namespace cadconform::testing
