#include <algorithm>
#include <memory>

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
        const RunResult found = run_checks(arguments_.paths, settings_, {});
        require_files(found, settings_);
        for (const FileResult& file : found.files) {
            try {
                ++verdicts_[fix_file(file)];
            } catch (const Error& error) {
                write_stream(Stream::error,
                             fmt::format("{}: {}\n", printable_path(file.path), printable(error.what())));
                ++verdicts_[Verdict::unchecked];
            }
        }
        tell_totals();
        const bool is_pending = arguments_.diff && files_ > 0;
        return std::max(exit_status_of(verdicts_, settings_), is_pending ? ExitStatus::failure : ExitStatus::success);
    }

private:
    /// Returns the verdict that the file has with its fixes.
    Verdict fix_file(const FileResult& file) {
        if (file.verdict() == Verdict::unchecked) {
            throw Error(file.unchecked_reason);
        }
        if (file.rule_counts.empty() || !file.archive.empty()) {
            for (const RuleCount& each : file.rule_counts) {
                in_archives_ += each.fixable;
            }
            return file.verdict();
        }
        const Settings& settings = settings_.reading;
        const Format& format = format_named(file.format);
        const std::string bytes = disk().read(file.path, settings.limits.file_size);
        const Fixed fixed =
            fix_bytes(file.path, bytes, format, settings, disk(),
                      {.allowed = arguments_.unsafe ? Safety::unsafe : Safety::safe,
                       .wants = [&](const Rule& rule) { return !policy_.is_switched_off(rule, file.path); }});
        unsafe_left_ += fixed.unsafe_left;
        if (!fixed.counts.empty()) {
            deliver_fixes(file, bytes, fixed);
        }
        const CheckOptions options{.settings = settings,
                                   .format = &format,
                                   .max_findings = 1,
                                   .policy = &policy_,
                                   .baseline = baseline_ ? &*baseline_ : nullptr};
        return check_bytes(file.path, fixed.bytes, options, disk()).result.verdict();
    }

    void deliver_fixes(const FileResult& file, const std::string& bytes, const Fixed& fixed) {
        const Settings& settings = settings_.reading;
        if (arguments_.diff) {
            write_stream(Stream::output,
                         preview_change(Source(file.path, bytes, settings.encoding),
                                        Source(file.path, fixed.bytes, settings.encoding), colour_for({})));
        } else {
            write_file_atomically(file.path, fixed.bytes);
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

    void tell_totals() const {
        const std::size_t troubled = verdicts_[Verdict::unchecked];
        const std::string_view nothing = troubled == 0 && in_archives_ == 0 ? "Nothing to fix." : "Nothing was fixed.";
        std::string text = files_ == 0 ? std::string(nothing)
                                       : fmt::format("{} {} in {}.", arguments_.diff ? "Would fix" : "Fixed",
                                                     count_of(findings_, "finding"), count_of(files_, "file"));
        if (unsafe_left_ > 0) {
            text += fmt::format(" {} more with --unsafe, which may change the part.", unsafe_left_);
        }
        if (in_archives_ > 0) {
            text +=
                fmt::format(" An archive is never changed; unpack it to fix {}.", count_of(in_archives_, "finding"));
        }
        if (const std::size_t failing = verdicts_[Verdict::fails]; failing > 0) {
            text += fmt::format(" Errors remain in {}; `check` lists them.", count_of(failing, "file"));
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
    Counts<Verdict> verdicts_;
    std::size_t files_ = 0;
    std::size_t findings_ = 0;
    std::size_t unsafe_left_ = 0;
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
