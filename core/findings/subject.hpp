#pragma once

#include <string>

namespace cadconform {

/// The item of a document that a finding is about, in the format's own terms.
struct Subject {
    std::string kind;
    std::string id;
    std::string stretch;  ///< For a piece of something long, from where to where it runs along that: "1320;1420".
};

}  // namespace cadconform
