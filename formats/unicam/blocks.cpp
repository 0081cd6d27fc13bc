#include "formats/unicam/blocks.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/plain_text.hpp"
#include "formats/unicam/layout.hpp"
#include "formats/unicam/syntax_rules.hpp"

namespace cadconform::unicam {
namespace {

/// 0 for a block that holds no others.
int depth_of(BlockKind kind) {
    switch (kind) {
        case BlockKind::header: return 1;
        case BlockKind::slab: return 2;
        case BlockKind::reinforcement: return 3;
        case BlockKind::mesh: return 4;
        default: return 0;
    }
}

bool is_steel(BlockKind kind) {
    return kind == BlockKind::bars || kind == BlockKind::girders;
}

BlockKind usual_holder_of(BlockKind kind) {
    if (kind == BlockKind::slab) {
        return BlockKind::header;
    }
    return kind == BlockKind::mesh ? BlockKind::reinforcement : BlockKind::slab;
}

/// A line that may be a keyword. A text that reads like one is padded to its 20 columns or more.
std::string_view keyword_in(std::string_view line) {
    return line.size() < 20 ? line.substr(0, line.find_last_not_of(" \x1A") + 1) : line;
}

std::optional<BlockKind> closed_by(std::string_view word) {
    return word.size() > 4 && is_end(word.substr(0, 3)) && word[3] == ' ' ? block_names.find(word.substr(4))
                                                                          : std::nullopt;
}

class Nester {
public:
    Nester(const Source& source, const pxml::TreeMaker& maker, pxml::Item& root, Findings& findings)
        : source_(&source), maker_(&maker), root_(&root), findings_(&findings), rest_(source.text()) {}

    std::vector<Block> run() && {
        findings_->exercise(syntax::block_unbalanced, syntax::block_misplaced, syntax::line_unexpected);
        while (!rest_.empty()) {
            const std::string_view line = take_line(rest_);
            const std::string_view word = keyword_in(line);
            if (const auto kind = block_names.find(word)) {
                open(*kind, source_->span_of(word));
            } else if (const auto closed = closed_by(word)) {
                close(*closed, source_->span_of(word));
            } else if (is_block_name(word)) {
                pxml::refuse_unknown_layout(*source_, source_->span_of(word), fmt::format("a block {}", word));
            } else if (!trim(word).empty()) {
                skip_stray(line);
            }
        }
        if (!open_.empty()) {
            close_down_to(1, last_line(), "the file ends");
        }
        if (loose_steel_ && is_balanced_) {
            pxml::refuse_unknown_layout(*source_, *loose_steel_, "steel in REFORCEM that is in no STEELMAT");
        }
        return std::move(headers_);
    }

private:
    /// The next line, unless it opens or closes a block.
    std::optional<std::string_view> take_plain_line() {
        std::string_view after = rest_;
        const std::string_view line = take_line(after);
        if (rest_.empty() || block_names.find(keyword_in(line)) || closed_by(keyword_in(line))) {
            return std::nullopt;
        }
        rest_ = after;
        return line;
    }

    Span last_line() const {
        const std::string_view text = source_->text().substr(0, source_->text().find_last_not_of("\r\n") + 1);
        return source_->span_of(text.substr(text.find_last_of("\r\n") + 1));
    }

    void skip_stray(std::string_view first) {
        Span span = source_->span_of(first);
        findings_->add(syntax::line_unexpected, span, "found {}; expected the name of a block, or END and a name",
                       quote_piece(*source_, first));
        while (const auto line = take_plain_line()) {
            span = cover(span, source_->span_of(*line));
        }
        maker_->pass_over(*root_, span);
        mark_cut();
    }

    void mark_cut() {
        is_balanced_ = false;
        if (!open_.empty()) {
            open_.back().is_cut = true;
        }
    }

    void read_version(Block& block) {
        const std::optional<std::string_view> line = take_plain_line();
        const std::string_view word = keyword_in(line.value_or(""));
        if (!line || is_version(word)) {
            return;
        }
        // A count of three digits opens some blocks, but no version is below 500.
        const bool is_number = word.size() == 3 && word >= "500" && is_digit(word[0]);
        if (is_number || (block.kind == BlockKind::header && !word.empty() && word.size() < 20)) {
            pxml::refuse_unknown_layout(*source_, source_->span_of(word),
                                        fmt::format("version {} of UNICAM", quote_piece(*source_, word)));
        }
        findings_->add(syntax::line_unexpected, source_->span_of(*line),
                       "{} goes on with {}; expected its version, 600", block_names[block.kind],
                       quote_piece(*source_, *line));
        block.is_cut = true;
        block.lines.push_back(*line);
    }

    void read_lines(Block& block) {
        read_version(block);
        while (const auto line = take_plain_line()) {
            if (is_end(keyword_in(*line))) {
                block.end = source_->span_of(*line);
                return;
            }
            block.lines.push_back(*line);
        }
        block.is_cut = true;
        std::string_view after = rest_;
        block.end = rest_.empty() ? last_line() : source_->span_of(take_line(after));
        maker_->pass_over(*root_, block.end);
        // A file that ends here lacks the ends of the blocks around this one too, and is told so once.
        if (!rest_.empty() || (open_.empty() && depth_of(block.kind) == 0)) {
            findings_->add(syntax::block_unbalanced, block.end, "the lines of {} have no END", block_names[block.kind])
                .related(block.name, "it starts here");
        }
    }

    void open(BlockKind kind, Span name) {
        const int depth = depth_of(kind);
        if (depth > 0) {
            close_down_to(depth, name, fmt::format("{} starts", block_names[kind]));
        }
        Block block{.kind = kind, .name = name};
        read_lines(block);
        if (depth > 0) {
            open_.push_back(std::move(block));
        } else {
            attach(std::move(block));
        }
    }

    void close(BlockKind kind, Span place) {
        if (std::ranges::find(open_, kind, &Block::kind) == open_.end()) {
            // Lines that belong nowhere were reported just before, and probably its name was among them.
            if (open_.empty() ? is_balanced_ : !open_.back().is_cut) {
                findings_->add(syntax::block_unbalanced, place, "END {0} closes no {0}", block_names[kind]);
            }
            maker_->pass_over(*root_, place);
            is_balanced_ = false;
            return;
        }
        close_down_to(depth_of(kind) + 1, place, fmt::format("{} ends", block_names[kind]));
        close_innermost();
    }

    void close_down_to(int depth, Span place, std::string_view event) {
        const auto is_too_deep = [&] { return !open_.empty() && depth_of(open_.back().kind) >= depth; };
        if (is_too_deep()) {
            findings_
                ->add(syntax::block_unbalanced, place, "{} inside {}; expected END {} first", event,
                      block_names[open_.back().kind], block_names[open_.back().kind])
                .related(open_.back().name, "it starts here");
            maker_->pass_over(*root_, place);
        }
        while (is_too_deep()) {
            mark_cut();
            close_innermost();
        }
    }

    void close_innermost() {
        Block block = std::move(open_.back());
        open_.pop_back();
        attach(std::move(block));
    }

    void attach(Block block) {
        if (block.kind == BlockKind::header) {
            headers_.push_back(std::move(block));
            return;
        }
        const BlockKind wanted = usual_holder_of(block.kind);
        const std::optional<BlockKind> holder = open_.empty() ? std::nullopt : std::optional(open_.back().kind);
        if (holder == wanted || (holder == BlockKind::mesh && is_steel(block.kind))) {
            if (check_order(block)) {
                open_.back().blocks.push_back(std::move(block));
                return;
            }
        } else if (holder == BlockKind::reinforcement && is_steel(block.kind)) {
            loose_steel_ = loose_steel_.value_or(block.name);
        } else if (is_balanced_) {
            findings_->add(syntax::block_misplaced, block.name, "{} stands in {}; expected it in {}",
                           block_names[block.kind], holder ? block_names[*holder] : "no block", block_names[wanted]);
            mark_cut();
        }
        maker_->pass_over(*root_, cover(block.name, block.end));
    }

    /// Says whether the block is one to read: of two of a kind, only the first is.
    bool check_order(const Block& block) const {
        const std::vector<Block>& siblings = open_.back().blocks;
        if (siblings.empty() || block.kind == BlockKind::slab || block.kind == BlockKind::mesh) {
            return true;
        }
        const bool is_first = std::ranges::find(siblings, block.kind, &Block::kind) == siblings.end();
        if (!is_first) {
            findings_->add_as(Severity::warning, syntax::block_misplaced, block.name,
                              "{} has a second {}; expected one", block_names[open_.back().kind],
                              block_names[block.kind]);
        } else if (siblings.back().kind > block.kind) {
            findings_->add_as(Severity::warning, syntax::block_misplaced, block.name,
                              "{} follows {}; expected it before", block_names[block.kind],
                              block_names[siblings.back().kind]);
        }
        return is_first;
    }

    const Source* source_;
    const pxml::TreeMaker* maker_;
    pxml::Item* root_;
    Findings* findings_;
    std::string_view rest_;
    std::vector<Block> open_;
    std::vector<Block> headers_;
    std::optional<Span> loose_steel_;  ///< Other exporters may write it so, unless a line was simply lost.
    bool is_balanced_ = true;
};

}  // namespace

std::vector<Block> read_blocks(const Source& source, const pxml::TreeMaker& maker, pxml::Item& root,
                               Findings& findings) {
    return Nester(source, maker, root, findings).run();
}

}  // namespace cadconform::unicam
