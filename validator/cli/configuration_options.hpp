#pragma once

#include <string>
#include <vector>

#include "validator/cli/arguments.hpp"
#include "validator/cli/reading_options.hpp"
#include "validator/configuration/configuration.hpp"

namespace cadconform::cli {

/// The options of every command that heeds cadconform.toml.
class ConfigurationOptions {
public:
    /// A command's own arguments, followed by these and by those for reading.
    std::vector<Argument> after(std::vector<Argument> own);

    /// The configuration with the flags laid over it. A `Policy` of its settings tells which files and rules count.
    Configuration load() const;

private:
    std::string path_;
    std::string machine_path_;
    bool is_unwanted_ = false;
    std::vector<std::string> selected_;
    std::vector<std::string> ignored_;
    ReadingOptions reading_;
};

}  // namespace cadconform::cli
