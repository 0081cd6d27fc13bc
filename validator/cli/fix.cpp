#include <algorithm>
#include <memory>
#include <set>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/configuration_options.hpp"
#include "validator/cli/outcome.hpp"
#include "validator/cli/output.hpp"
#include "validator/configuration/baseline.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/fix/fixer.hpp"
#include "validator/fix/line_diff.hpp"
#include "validator/inputs/gzip.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/registry.hpp"
#include "validator/run.hpp"

namespace cadconform::cli {
namespace {

struct FixArguments {
    std::vector<std::string> paths;
    bool diff = false;
    bool unsafe = false;
    bool skip_unknown = false;
    ConfigurationOptions configuration;

    RunSettings settings() const {
        RunSettings loaded = configuration.load().settings;
        loaded.skip_unknown = loaded.skip_unknown || skip_unknown;
        loaded.max_findings = 1;
        return loaded;
    }
};

class FixRun {
public:
    explicit FixRun(const FixArguments& arguments)
        : arguments_(arguments), settings_(arguments.settings()), policy_(settings_) {
        if (!settings_.baseline.empty()) {
            baseline_ = Baseline::load(settings_.baseline);
        }
    }

    ExitStatus run() {
        if (std::ranges::count(arguments_.paths, standard_input) > 0) {
            throw Error("fix changes files in place, so it cannot take the standard input");
        }
        const RunResult found = run_checks(arguments_.paths, settings_, {});
        require_files(found, settings_);
        for (const FileResult& file : found.files) {
            for (const HashedFile& companion : file.companions) {
                included_.insert(disk().resolve(companion.path).value_or(companion.path));
            }
        }
        ExitStatus status = ExitStatus::success;
        for (const FileResult& file : found.files) {
            try {
                const FileResult result = fix_file(file);
                ++statuses_[result.status()];
                status = std::max(status, exit_status_of(result, settings_.fail_on));
            } catch (const Error& error) {
                write_stream(Stream::error,
                             fmt::format("{}: {}\n", printable_path(file.path), printable(error.what())));
                ++statuses_[Status::unchecked];
                status = ExitStatus::trouble;
            }
        }
        tell_totals();
        const bool is_pending = arguments_.diff && files_ > 0;
        return std::max(status, is_pending ? ExitStatus::failure : ExitStatus::success);
    }

private:
    /// Returns the result that the file has with its fixes.
    FileResult fix_file(const FileResult& file) {
        if (file.verdict() == Verdict::unchecked) {
            throw Error(file.unchecked_reason);
        }
        const Settings& settings = settings_.reading;
        const bool is_loose = !file.rule_counts.empty() && file.archive.empty();
        const std::string bytes = is_loose ? disk().read(file.path, settings.limits.file_size) : "";
        // The file that includes it may build on its values, as an Alloc does on a bar's angles.
        const bool is_included =
            is_loose && !included_.empty() && included_.contains(disk().resolve(file.path).value_or(file.path));
        if (!is_loose || is_gzip(bytes) || is_included) {
            for (const RuleCount& each : file.rule_counts) {
                (is_included ? in_included_ : in_archives_) += each.fixable;
            }
            return file;
        }
        const Format& format = format_named(file.format);
        const Fixed fixed =
            fix_bytes(file.path, bytes, format, settings, disk(),
                      {.allowed = arguments_.unsafe ? Safety::unsafe : Safety::safe,
                       .wants = [&](const Rule& rule) { return !policy_.is_switched_off(rule, file.path); }});
        unsafe_left_ += fixed.unsafe_left;
        refused_ += fixed.refused;
        if (!fixed.counts.empty()) {
            deliver_fixes(file, bytes, fixed);
        }
        const CheckOptions options{.settings = settings,
                                   .format = &format,
                                   .max_findings = 1,
                                   .policy = &policy_,
                                   .baseline = baseline_ ? &*baseline_ : nullptr};
        return check_bytes(file.path, fixed.bytes, options, disk()).result;
    }

    void deliver_fixes(const FileResult& file, const std::string& bytes, const Fixed& fixed) {
        const Settings& settings = settings_.reading;
        if (arguments_.diff) {
            write_stream(Stream::output,
                         preview_change(Source(file.path, bytes, settings.encoding),
                                        Source(file.path, fixed.bytes, settings.encoding), colour_for({})));
        } else {
            tell_side_effects(file.path, write_file_atomically(file.path, fixed.bytes));
        }
        ++files_;
        for (const auto& [rule, count] : fixed.counts) {
            findings_ += count;
            if (!arguments_.diff) {
                write_stream(Stream::output,
                             fmt::format("{}: fixed {} of {}\n", printable_path(file.path), count, rule));
            }
        }
    }

    static void tell_side_effects(const std::string& path, Replacement replacement) {
        if (replacement.other_links > 0) {
            write_stream(Stream::error,
                         fmt::format("{}: it is a new file now; the old content stays under {}\n", printable_path(path),
                                     count_of(replacement.other_links, "other hard link")));
        }
        if (replacement.has_other_owner) {
            write_stream(Stream::error,
                         fmt::format("{}: its owner or group could not be kept\n", printable_path(path)));
        }
    }

    void tell_totals() const {
        const std::size_t troubled = statuses_[Status::unchecked];
        const std::string_view nothing =
            troubled + in_archives_ + in_included_ + refused_ == 0 ? "Nothing to fix." : "Nothing was fixed.";
        std::string text = files_ == 0 ? std::string(nothing)
                                       : fmt::format("{} {} in {}.", arguments_.diff ? "Would fix" : "Fixed",
                                                     count_of(findings_, "finding"), count_of(files_, "file"));
        if (unsafe_left_ > 0) {
            text += fmt::format(" {} more with --unsafe, which may change the part.", unsafe_left_);
        }
        if (refused_ > 0) {
            text += fmt::format(" Left {}, since the fix would add another finding or does not fit the encoding.",
                                count_of(refused_, "finding"));
        }
        if (in_included_ > 0) {
            text += fmt::format(" Left {} in files that others include, and may build on.",
                                count_of(in_included_, "finding"));
        }
        if (in_archives_ > 0) {
            text +=
                fmt::format(" An archive is never changed; unpack it to fix {}.", count_of(in_archives_, "finding"));
        }
        if (const std::size_t failing = statuses_[Status::fails]; failing > 0) {
            text += fmt::format(" Errors remain in {}; `check` lists them.", count_of(failing, "file"));
        }
        if (const std::size_t suspect = statuses_[Status::suspect]; suspect > 0) {
            text += fmt::format(" {} {} suspect; `check` says why.", count_of(suspect, "file"),
                                suspect == 1 ? "is" : "are");
        }
        if (troubled > 0) {
            text += fmt::format(" {} could not be checked or written.", count_of(troubled, "file"));
        }
        write_stream(arguments_.diff ? Stream::error : Stream::output, text + "\n");
    }

    const FixArguments& arguments_;
    RunSettings settings_;
    Policy policy_;
    std::optional<Baseline> baseline_;
    Counts<Status> statuses_;
    std::size_t files_ = 0;
    std::size_t findings_ = 0;
    std::size_t unsafe_left_ = 0;
    std::set<std::string> included_;
    std::size_t refused_ = 0;
    std::size_t in_included_ = 0;
    std::size_t in_archives_ = 0;
};

}  // namespace

Command fix_command() {
    const auto values = std::make_shared<FixArguments>();
    return {
        .name = "fix",
        .summary = "Fix, in place, the findings that have one right answer",
        .arguments = values->configuration.after({
            {"PATH", "", "Files, and folders to search", &values->paths, Presence::required},
            {"--diff", "", "Show the changes, and make none", &values->diff},
            {"--unsafe", "", "Also make changes that may alter the part, such as closing a gap", &values->unsafe},
            {"--skip-unknown", "", "Skip named files of no known format, as in a folder", &values->skip_unknown},
        }),
        .run = [values] { return FixRun(*values).run(); },
    };
}

}  // namespace cadconform::cli
