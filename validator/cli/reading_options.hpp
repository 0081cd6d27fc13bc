#pragma once

#include <string>
#include <vector>

#include "core/format.hpp"
#include "validator/cli/arguments.hpp"

namespace cadconform::cli {

/// The options of every command that reads CAD files.
class ReadingOptions {
public:
    /// A command's own arguments, followed by these.
    std::vector<Argument> after(std::vector<Argument> own);

    /// Null unless `--as` names one.
    const Format* format() const;

    /// `settings` with what the options say laid over it. Throws Error for a wrong name or value.
    Settings applied_to(Settings settings = {}) const;

private:
    std::string format_;
    std::vector<std::string> profiles_;
    std::string encoding_;
    std::vector<std::string> tolerances_;
    std::string order_;
    std::vector<std::string> include_roots_;
};

}  // namespace cadconform::cli
