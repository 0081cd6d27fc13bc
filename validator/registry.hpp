#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/format.hpp"
#include "reports/renderers.hpp"

namespace cadconform {

/// Every format. Where two recognise a file equally well, the earlier one has it.
std::span<const Format* const> formats();

/// Every value of `--format`: the general renderers, then the formats' own reports.
std::span<const Renderer> all_renderers();

/// Throws Error, with the nearest name, for one that does not exist.
const Format& format_named(std::string_view name);

/// Throws Error if the settings name a profile or tolerance that no format has.
void validate(const Settings& settings);

}  // namespace cadconform
