#include "formats/xnc/reading.hpp"

#include <utility>

#include "core/text/text.hpp"
#include "formats/dstv/qualified_comments.hpp"
#include "formats/xnc/syntax_rules.hpp"

namespace cadconform::xnc {

std::vector<std::string> Reading::lines(std::string_view text, Span span, std::size_t most) {
    findings_.exercise(syntax::text_line_break);
    std::vector<std::string> found;
    for (text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1); !text.empty();) {
        found.push_back(without_trailing_blanks(take_line(text)));
    }
    if (found.size() > most) {
        findings_.add(syntax::text_line_break, span, "the text has {} lines; at most {} can be kept", found.size(),
                      most);
        part_.unread.emplace_back(span);
    }
    found.resize(most);
    return found;
}

Text Reading::text(const Node& node, std::string_view attribute) {
    const auto value = word_of(node, attribute);
    if (!value) {
        return {"", node.span};
    }
    const Span span = node.attribute(attribute)->span;
    return {lines(*value, span, 1).front(), span};
}

Comments Reading::comments(const Node& node) {
    Comments plain;
    for (const Text& comment : node.comments) {
        findings_.exercise(syntax::qualified_comment);
        std::string text = lines(comment.value, comment.origin, 1).front();
        if (("**" + text).starts_with(qualified_prefix) || text.starts_with(qualified_prefix)) {
            findings_.add(syntax::qualified_comment, comment.origin, "{} is written as a comment", quote(text));
            part_.unread.push_back(comment.origin);
        } else if (!text.starts_with(carrier_prefix)) {
            plain.push_back(std::move(text));
        }
    }
    return plain;
}

void Reading::hold_comments(const Node& node) {
    for (std::string& comment : comments(node)) {
        waiting_.push_back(std::move(comment));
    }
}

void Reading::hold_all_comments(const Node& node) {
    hold_comments(node);
    for (const Node& child : node.children) {
        hold_all_comments(child);
    }
}

Line Reading::line(const Node& node) {
    hold_all_comments(node);
    return line_with_waiting_comments(node.span);
}

Line Reading::line_with_waiting_comments(Span span) {
    return {span, std::exchange(waiting_, {})};
}

Block& Reading::open(const Node& node, BlockKind kind, std::optional<int> plane) {
    hold_comments(node);
    return part_.blocks.emplace_back(
        Block{.line = line_with_waiting_comments(node.span),
              .code = {kind, plane},
              .integrity = node.has_unknown_child ? Integrity::damaged : Integrity::whole});
}

void Reading::leave_out(Span span, Block& block) {
    block.integrity = Integrity::damaged;
    part_.unread.emplace_back(span);
}

}  // namespace cadconform::xnc
