#pragma once

#include <string>

namespace cadconform {

/// The item of a document that a finding is about, in the format's own terms.
struct Subject {
    std::string kind;
    std::string id;
};

}  // namespace cadconform
