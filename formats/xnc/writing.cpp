#include "formats/xnc/writing.hpp"

#include <cmath>
#include <utility>

#include "core/text/markup.hpp"
#include "core/text/text.hpp"
#include "formats/dstv/qualified_comments.hpp"

namespace cadconform::xnc {

std::string_view Writing::text(std::string_view value, Span span) {
    if (!fits_xml(value)) {
        lose(span, "XML cannot hold the control characters in this text");
    }
    return value;
}

double Writing::whole(double value, Span span) {
    if (value != std::round(value)) {
        lose(span, fmt::format("XNC takes only a whole number here, so {} is rounded", value));
    }
    return std::round(value);
}

void Writing::hold_comments(const Line& line) {
    for (const std::string& comment : line.comments) {
        if (("**" + comment).starts_with(qualified_prefix) || comment.starts_with(qualified_prefix) ||
            comment.starts_with(carrier_prefix)) {
            lose(line.origin, fmt::format("the comment {} would have a meaning of its own in XNC", quote(comment)));
        } else {
            waiting_.push_back({std::string(text(comment, line.origin))});
        }
    }
}

Node Writing::node(std::string_view name) {
    return {.name = std::string(name), .comments = std::exchange(waiting_, {})};
}

Node Writing::node(std::string_view name, const Line& line) {
    hold_comments(line);
    return node(name);
}

void Writing::carry(Node& node, std::string_view key, std::string_view value, Span span) {
    node.comments.push_back({fmt::format("{}{}={}", carrier_prefix, key, text(value, span))});
}

}  // namespace cadconform::xnc
