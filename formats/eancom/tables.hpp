#pragma once

#include <string_view>

// The facts of ISO 9735 and of the UN/EDIFACT directories, in a notation of our own that directory.cpp reads.
//
// A table covers three editions. Where they differ, `|` parts the alternatives, oldest first, and the last holds for
// all later editions. `-` is nothing, and `!` marks what is mandatory.

namespace cadconform::eancom::tables {

struct Definitions {
    /// A line for each segment and composite: its name, then its parts. `*` marks one that may repeat.
    std::string_view layouts;

    /// A line for each data element: its number, its form, and what we call it. A form is that of annex B, such as
    /// `an..35` or `n6`; or `d..6` for plain digits, `date`, `time`, or `=` and a list of codes.
    std::string_view elements;
};

/// For versions 1, 2 and 3, and 4 of the syntax.
extern const Definitions service_segments;

/// For D.96A, D.97A and D.01B, as are the next two.
extern const Definitions user_segments;

/// The segments after UNH in their order, each with how often it may come if that is not once. A group is in
/// parentheses, and its first segment has the status and the count of the group.
extern const std::string_view orders;
extern const std::string_view order_response;

}  // namespace cadconform::eancom::tables
