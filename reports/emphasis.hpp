#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "reports/renderers.hpp"

// What a report for people leads with, and what it tells only once. Pointers lead into the run.

namespace cadconform {

/// How much a finding matters to the part, in rising order.
enum class Concern : std::uint8_t { note, warning, deviation, suspect, error };
inline constexpr auto concern_names = names<Concern>("note", "warning", "deviation", "suspect", "error");

Concern concern_of(const Rule& rule, Severity severity);

/// For a finding, or a count or total of them.
Concern concern_of(const auto& findings) {
    return concern_of(*findings.rule, findings.severity);
}

/// Whether such findings neither endanger the part nor fail the run, and so are told once for the run.
bool is_told_once(const Rule& rule, Severity severity, const ReportOptions& options);

/// Whether the file fails the run, is unchecked or is suspect.
bool needs_attention(const FileResult& file, const ReportOptions& options);

/// The findings of one rule and severity in one file.
struct LikeFindings {
    const Rule* rule = nullptr;
    Severity severity = Severity::error;
    std::vector<const ReportedFinding*> listed;  ///< At least one, in the order of the file.
    std::size_t count = 1;                       ///< Listed or not.

    const ReportedFinding& first() const { return *listed.front(); }
};

/// The greatest concern first. Under `Detail::everything` each listed finding stands alone.
std::vector<LikeFindings> like_findings_of(const FileResult& file, const ReportOptions& options);

/// The places of like findings after the first.
struct FurtherPlaces {
    std::vector<const ReportedFinding*> with_message;  ///< Those that say something new.
    std::string rest;                                  ///< "also at lines 40, 41 and 3 more places", or nothing.
};

/// Whatever fails the run is given in full, and of the rest a few.
FurtherPlaces further_places_of(const LikeFindings& like, const ReportOptions& options);

}  // namespace cadconform
