#pragma once

#include <span>
#include <string>
#include <vector>

#include "reports/renderers.hpp"
#include "validator/cli/arguments.hpp"
#include "validator/configuration/configuration.hpp"

namespace cadconform::cli {

/// The reports that a command was asked for, and where each goes.
class Reports {
public:
    struct Target {
        const Renderer* renderer;
        std::string output;
    };

    Reports(std::vector<Target> targets, ReportOptions options)
        : targets_(std::move(targets)), options_(std::move(options)) {}

    Needs needs() const;

    /// Writes them all, or none if one would replace an input.
    /// `saved` are the results that the run was read from, if it was.
    void write(const RunResult& run, std::vector<std::string> inputs, const Changes* changes = nullptr,
               std::vector<HashedFile> saved = {}) const;

private:
    std::vector<Target> targets_;
    ReportOptions options_;
};

/// The options of every command that writes reports.
class ReportingOptions {
public:
    /// A command's own arguments, followed by these.
    std::vector<Argument> after(std::vector<Argument> own);

    /// Throws Error for what can be known to fail before a long run: a wrong format or logo, a missing browser, an
    /// output that would replace the logo or the configuration.
    Reports prepare(const Configuration& configuration) const;

    bool lists_all() const { return lists_all_; }

private:
    bool lists_all_ = false;
    std::string format_;
    std::string output_;
    std::vector<std::string> further_;
    Cover cover_;
    std::string logo_path_;
    std::string browser_;
};

}  // namespace cadconform::cli
