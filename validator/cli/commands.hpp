#pragma once

#include "validator/cli/arguments.hpp"

// One file each.

namespace cadconform::cli {

Command check_command();
Command rules_command();
Command explain_command();
Command convert_command();
Command diff_command();
Command fix_command();
Command serve_command();
Command suite_command();
Command report_command();
Command verify_command();

}  // namespace cadconform::cli
