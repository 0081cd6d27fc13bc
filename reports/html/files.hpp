#pragma once

#include <span>
#include <vector>

#include "reports/html/sections.hpp"
#include "reports/html/sketch.hpp"

// What the page shows of each file, in its own section and in the gallery alike.

namespace cadconform::html {

/// Up to this many files, each is shown in full, even one without findings.
inline constexpr std::size_t small_run = 10;

/// The file's drawing. The first pins are the numbered ones of the first entries, and the rest mark further places.
Sketch sketch_of(const Page& page, const FileResult& file, std::span<const LikeFindings> entries);

}  // namespace cadconform::html
