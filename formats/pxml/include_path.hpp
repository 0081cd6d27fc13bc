#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/findings.hpp"
#include "core/input.hpp"

namespace cadconform::pxml {

struct IncludedPath {
    std::string shown;     ///< Counted from where the user's own path counts from.
    std::string resolved;  ///< The one name of the file.
};

/// Decides which files an Include may name. A finding never tells whether a file outside the roots exists.
class IncludeFence {
public:
    explicit IncludeFence(const Input& input);

    /// `place` is the Include, in the file whose folder a relative path counts from. Reports a path that is refused.
    std::optional<IncludedPath> admit(std::string_view written, Span place, Findings& findings) const;

private:
    bool holds(std::string_view path) const;

    /// For a path that does not resolve.
    bool would_hold(std::string_view path) const;

    const Input* input_;
    std::vector<std::string> roots_;  ///< Resolved, each ending in a slash.
};

}  // namespace cadconform::pxml
