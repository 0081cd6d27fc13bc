#pragma once

#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/text/span.hpp"

namespace cadconform {

/// One way in which two documents differ in meaning. What only one of them has, has one place.
struct Difference {
    std::optional<Span> in_first;
    std::optional<Span> in_second;
    std::string message;
};

class Differences {
public:
    /// The message tells the change from the first document to the second: "hole moved 0.50 mm".
    template <typename... Arguments>
    void add(std::optional<Span> in_first, std::optional<Span> in_second,
             fmt::format_string<const Arguments&...> message, const Arguments&... arguments) {
        listed_.push_back({in_first, in_second, fmt::format(message, arguments...)});
    }

    /// `what` is anything that fmt can show.
    void only_in_first(Span span, const auto& what) { add(span, std::nullopt, "{} removed", what); }
    void only_in_second(Span span, const auto& what) { add(std::nullopt, span, "{} added", what); }

    const std::vector<Difference>& listed() const { return listed_; }

private:
    std::vector<Difference> listed_;
};

}  // namespace cadconform
