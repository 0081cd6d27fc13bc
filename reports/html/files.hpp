#pragma once

#include <span>
#include <vector>

#include "reports/html/sections.hpp"
#include "reports/html/sketch.hpp"

// What the page shows of each file, in its own section and in the gallery alike.

namespace cadconform::html {

bool needs_attention(const FileResult& file);

/// Those that the page has room for: the gravest first, and then in the order of the file.
std::vector<const ReportedFinding*> choose_findings(const Page& page, const FileResult& file);

/// The file's drawing, with a numbered pin for each of the first findings.
Sketch sketch_of(const Page& page, const FileResult& file, std::span<const ReportedFinding* const> findings);

}  // namespace cadconform::html
