#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/rule.hpp"
#include "core/findings/run_settings.hpp"
#include "core/findings/subject.hpp"
#include "core/geometry/drawing.hpp"
#include "core/text/locator.hpp"
#include "core/text/names.hpp"

// The outcome of a run. It holds no source text beyond excerpts, and is all that a report is made from.

namespace cadconform {

std::string_view tool_version();

/// A hash that is the same on every machine and in every release, for values that users keep. It is no proof against
/// forgery.
std::uint64_t stable_hash(std::initializer_list<std::string_view> parts);

enum class Verdict : std::uint8_t { conforms, deviates, fails, unchecked };
inline constexpr auto verdict_names = names<Verdict>("conforms", "deviates", "fails", "unchecked");
inline constexpr std::array verdicts{Verdict::conforms, Verdict::deviates, Verdict::fails, Verdict::unchecked};

/// How people see a file, the worst first. It is the verdict, unless the file is suspect.
enum class Status : std::uint8_t { fails, unchecked, suspect, deviates, conforms };
inline constexpr auto status_names = names<Status>("fails", "unchecked", "suspect", "deviates", "conforms");
inline constexpr std::array statuses_worst_first{Status::fails, Status::unchecked, Status::suspect, Status::deviates,
                                                 Status::conforms};

/// Whether such a finding makes a file suspect that does not fail. That holds for a warning that endangers the part,
/// also when the user raises it to a deviation, and for an error that the user lowers to a warning.
bool endangers_part(const Rule& rule, Severity severity);

/// Whether such a finding gives exit status 1.
bool fails_run(const Rule& rule, Severity severity, const std::set<FailOn>& fail_on);

/// A count for each severity, verdict or status.
template <typename Enum>
class Counts {
public:
    std::size_t& operator[](Enum key) { return counts_.at(static_cast<std::size_t>(key)); }
    std::size_t operator[](Enum key) const { return counts_.at(static_cast<std::size_t>(key)); }

    friend bool operator==(const Counts&, const Counts&) = default;

private:
    std::array<std::size_t, statuses_worst_first.size()> counts_{};
};

struct RelatedLocation {
    Location location;
    std::string text;
    Span span;
    std::optional<Subject> subject;
};

struct ReportedFinding {
    const Rule* rule = nullptr;
    Severity severity = Severity::error;
    Clause clause;
    Span span;  ///< For finding it in the drawing.
    Location location;
    std::string message;
    std::vector<RelatedLocation> related;
    std::optional<Subject> subject;
};

/// Tells a finding from the others in its file wherever its line moves: 16 hexadecimal digits. Equal lines share one.
std::string fingerprint(const Rule& rule, const Excerpt& excerpt, std::string_view message);
std::string fingerprint(const ReportedFinding& finding);

/// How often a rule fired in a file at one severity.
struct RuleCount {
    const Rule* rule = nullptr;
    Severity severity = Severity::error;
    std::size_t count = 0;
    std::size_t listed = 0;
    std::size_t fixable = 0;
};

enum class WaiverCause : std::uint8_t { switched_off, lowered, baseline };
inline constexpr auto waiver_cause_names = names<WaiverCause>("switched-off", "lowered", "baseline");

/// Findings that the user's settings kept from counting at this severity. Lowered ones are also among the rule counts.
struct Waiver {
    const Rule* rule = nullptr;
    Severity severity = Severity::error;
    WaiverCause cause = WaiverCause::switched_off;
    std::size_t count = 0;
};

struct HashedFile {
    std::string path;
    std::string sha256;

    friend bool operator==(const HashedFile&, const HashedFile&) = default;
};

/// How a file was read that has more than ASCII and does not say its encoding.
struct EncodingGuess {
    std::string assumed;
    std::string likely;  ///< The code pages that its bytes look like, if those are others: "gbk or cp949".
};

struct FileResult {
    std::string path;
    std::string sha256;   ///< Empty unless the output needs it and the file could be read.
    std::string format;   ///< Empty if it is not known.
    std::string profile;  ///< Empty for an unchecked file.
    std::string exporter;
    std::optional<Subject> subject;         ///< The document as a whole, in a format whose documents have identities.
    std::string unchecked_reason;           ///< Empty for a file that was checked.
    std::vector<RuleCount> rule_counts;     ///< By rule id. They cover every finding, listed or not.
    std::vector<ReportedFinding> findings;  ///< In the order of the file.
    Drawing drawing;                        ///< Empty unless the output needs it.
    std::string archive;                    ///< The archive that the file lies in, with which `path` then starts.
    std::vector<HashedFile> companions;     ///< Files that were read with it. Hashed only if the output needs it.
    std::vector<Waiver> waivers;
    bool has_exceptions = false;     ///< It was judged more mildly than its standard asks.
    std::size_t settings_index = 0;  ///< Into `RunResult::settings`.
    std::string description;         ///< "IPE300, 6,000 mm, 12 holes".
    std::optional<EncodingGuess> encoding_guess;
    std::string outdated;  ///< Why a saved result no longer speaks for the file. It is never saved itself.

    Counts<Severity> counts() const;
    Verdict verdict() const;
    bool is_suspect() const;
    Status status() const;
    bool fails_run(const std::set<FailOn>& fail_on) const;

    /// The entry of `rule_counts`, which is added at the end if there is none.
    RuleCount& count_for(const Rule& rule, Severity severity);

    /// Whether the rule with this id is switched off, and would have findings.
    bool hides_findings_of(std::string_view rule) const;
};

/// A rule or tolerance that the settings made milder.
struct Relaxation {
    static constexpr std::string_view switched_off = "switched off";

    std::string change;  ///< "switched off", "lowered to note for old/**".
    std::string id;

    friend auto operator<=>(const Relaxation&, const Relaxation&) = default;
};

/// Findings that a baseline lists and that no longer occur.
struct StaleEntry {
    std::string path;
    std::string rule;
    std::size_t count = 0;

    friend auto operator<=>(const StaleEntry&, const StaleEntry&) = default;
};

/// One of `count` parts of a run, from 1.
struct Shard {
    std::size_t number = 1;
    std::size_t count = 1;

    /// By the path alone, so that jobs agree however their files were listed.
    bool holds(std::string_view path) const { return count <= 1 || stable_hash({path}) % count == number - 1; }

    friend auto operator<=>(const Shard&, const Shard&) = default;
};

/// Why a run passed a file over.
enum class Omission : std::uint8_t {
    unknown_format,
    empty,
    lfs_pointer,
    other_archive,  ///< Such as 7z or RAR.
    special,        ///< A pipe, a device, or a link to a folder.
    excluded,
    dot_folder,
    resource_fork,  ///< macOS keeps a file's attributes in one whose name starts with "._".
};
inline constexpr auto omission_names = names<Omission>("unknown-format", "empty", "lfs-pointer", "other-archive",
                                                       "special", "excluded", "dot-folder", "resource-fork");

struct LeftOut {
    std::string path;  ///< One that ends in a slash stands for what else lies in that folder.
    Omission cause = Omission::unknown_format;

    friend auto operator<=>(const LeftOut&, const LeftOut&) = default;
};

struct RunResult {
    std::vector<FileResult> files;
    std::size_t skipped = 0;  ///< Files of no known format that were passed over.

    /// For each rule id, the number of files that held what the rule is about.
    std::map<std::string_view, std::size_t> exercised;

    std::size_t excluded = 0;
    std::vector<RunSettings> settings;  ///< More than one only where results were merged.
    std::set<Relaxation> relaxations;   ///< Those that bear on the formats of these files.
    std::set<StaleEntry> stale;
    std::set<Shard> shards;      ///< The parts that it covers; empty for a whole run.
    std::set<LeftOut> left_out;  ///< Results of release 0.1 have only the two counts.
    bool is_edited = false;      ///< It comes from a saved result that is not as cadconform wrote it.

    // What `report` finds when it holds a saved result against the files. Neither is ever saved.
    std::vector<std::string> unlisted;  ///< Files that its scope has gained.
    bool is_elsewhere = false;          ///< None of its files is at hand.

    /// Adds to `left_out` and to its count.
    void leave_out(LeftOut file);

    bool has_exceptions() const;
    Counts<Verdict> summary() const;
    Counts<Status> statuses() const;
};

}  // namespace cadconform
