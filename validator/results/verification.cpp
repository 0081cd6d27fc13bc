#include "validator/results/verification.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "reports/summary.hpp"
#include "reports/wording.hpp"
#include "validator/results/saved_results.hpp"

namespace cadconform {
namespace {

constexpr std::size_t most_paths_named = 10;

/// Something that a result says of a file, as lines of text.
struct Claim {
    std::string_view name;
    std::vector<std::string> (*lines_of)(const FileResult&);
};

template <std::string FileResult::* Member>
std::vector<std::string> text_claim(const FileResult& file) {
    return {file.*Member};
}

std::vector<std::string> count_claims(const FileResult& file) {
    std::vector<std::string> lines;
    lines.reserve(file.rule_counts.size() + file.waivers.size());
    for (const RuleCount& each : file.rule_counts) {
        lines.push_back(fmt::format("{} of {}", count_of(each.count, severity_names[each.severity]), each.rule->id));
    }
    for (const Waiver& waiver : file.waivers) {
        if (waiver.cause != WaiverCause::baseline) {
            lines.push_back(
                fmt::format("{} of {} {}", waiver.count, waiver.rule->id, waiver_cause_names[waiver.cause]));
        }
    }
    return lines;
}

std::vector<std::string> finding_claims(const FileResult& file) {
    std::vector<std::string> lines;
    std::ranges::transform(file.findings, std::back_inserter(lines), finding_line);
    return lines;
}

constexpr Claim on_findings{"a finding", finding_claims};
constexpr std::array claims{
    Claim{"the format", text_claim<&FileResult::format>},
    Claim{"the profile", text_claim<&FileResult::profile>},
    Claim{"the exporter", text_claim<&FileResult::exporter>},
    Claim{"the description", text_claim<&FileResult::description>},
    Claim{"a count", count_claims},
    on_findings,
};

class Verifier {
public:
    explicit Verifier(const SavedResult& saved)
        : saved_(saved.run),
          again_(check_again(saved.run, {.hashes = true})),
          found_{saved.contradictions},
          edit_(saved.edit) {}

    Verification verify() && {
        for (std::size_t index = 0; index < saved_.files.size(); ++index) {
            verify_file(saved_.files[index], again_.files[index]);
        }
        verify_scope();
        if (found_.differences.empty() && std::ranges::all_of(saved_.settings, is_this_release)) {
            verify_totals();
        }
        if (saved_.is_edited) {
            differ("the result has been edited{}{}", edit_.empty() ? "" : ": ", edit_);
        }
        return std::move(found_);
    }

private:
    template <typename... Arguments>
    void differ(fmt::format_string<const Arguments&...> message, const Arguments&... arguments) {
        found_.differences.push_back(fmt::format(message, arguments...));
    }

    void verify_file(const FileResult& recorded, const FileResult& fresh) {
        const auto content = content_difference(recorded, fresh);
        if (content) {
            differ("{}: {}", recorded.path, *content);
        }
        if (content && fresh.sha256.empty()) {
            return;
        }
        if (verdict_label(fresh) != verdict_label(recorded)) {
            differ(R"({}: the verdict is "{}", recorded as "{}")", recorded.path, verdict_label(fresh),
                   verdict_label(recorded));
        } else if (!content && is_this_release(saved_.settings[recorded.settings_index])) {
            verify_claims(recorded, fresh);
        } else if (!content && fresh.is_suspect() && !recorded.is_suspect()) {
            found_.remarks.push_back(fmt::format("{}: this release finds it suspect.", recorded.path));
        }
    }

    void verify_claims(const FileResult& recorded, const FileResult& fresh) {
        // Which findings a baseline took out is not recorded.
        const bool has_baseline = std::ranges::count(recorded.waivers, WaiverCause::baseline, &Waiver::cause) > 0;
        for (const Claim& claim : claims) {
            if (has_baseline && claim.name == on_findings.name) {
                continue;
            }
            std::vector<std::string> stated = claim.lines_of(recorded);
            std::vector<std::string> actual = claim.lines_of(fresh);
            const std::size_t size = std::max(stated.size(), actual.size());
            stated.resize(size);
            actual.resize(size);
            const auto [old, now] = std::ranges::mismatch(stated, actual, {}, printable, printable);
            if (old != stated.end()) {
                differ(R"({}: {} is "{}", recorded as "{}")", recorded.path, claim.name, *now, *old);
                return;
            }
        }
    }

    void verify_scope() {
        for (const std::string& path : again_.added) {
            differ("{}: it is among the files that were asked for, but not in the result", path);
        }
        if (std::ranges::any_of(saved_.settings, [](const RunSettings& each) { return each.scope.empty(); })) {
            found_.remarks.emplace_back(
                "Its scope was not recorded, so only the files that it lists were checked again.");
            return;
        }
        // A report is often saved beside the files, so what is not checked may come and go.
        const auto remark_on = [&](std::string_view words, const std::set<LeftOut>& some,
                                   const std::set<LeftOut>& others) {
            std::vector<LeftOut> alone;
            std::ranges::set_difference(some, others, std::back_inserter(alone));
            if (!alone.empty()) {
                found_.remarks.push_back(
                    fmt::format("{}: {}.", words, name_some(alone, most_paths_named, &LeftOut::path)));
            }
        };
        remark_on("New, and not checked", again_.totals.left_out, saved_.left_out);
        remark_on("Not checked then, and no longer there", saved_.left_out, again_.totals.left_out);
    }

    void verify_totals() {
        for (const Relaxation& relaxation : again_.totals.relaxations) {
            if (!saved_.relaxations.contains(relaxation)) {
                differ("{} is {}, which is not recorded as an exception", relaxation.id, relaxation.change);
            }
        }
        for (const auto& [id, files] : saved_.exercised) {
            if (!again_.totals.exercised.contains(id)) {
                differ("{} is recorded as exercised, but no file holds what it is about", id);
            }
        }
    }

    const RunResult& saved_;
    Recheck again_;
    Verification found_;
    std::string edit_;
};

}  // namespace

Verification verify_result(const SavedResult& saved) {
    return Verifier(saved).verify();
}

}  // namespace cadconform
