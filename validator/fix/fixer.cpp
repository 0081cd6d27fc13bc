#include "validator/fix/fixer.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <memory>
#include <set>
#include <utility>

#include "core/error.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform {
namespace {

/// One version of the file, with all its findings.
class Version {
public:
    Version(const std::string& path, std::string bytes, const Format& format, const Settings& settings,
            const FileStore& store)
        : input_(path, std::move(bytes), settings, store) {
        const std::unique_ptr<Document> document = read_as(format, input_, findings_);
        document->check(findings_);
        for (const Tally& tally : findings_.tallies()) {
            const Severity severity = tally.grade.value_or(tally.rule->under(document->profile()).severity);
            counts_[tally.rule] += tally.count;
            faults_[tally.rule] += severity > Severity::note ? tally.count : 0;
            errors_ += severity == Severity::error ? tally.count : 0;
        }
    }

    const Source& source() const { return input_.source(); }
    const std::deque<Finding>& findings() const { return findings_.listed(); }

    /// How many findings of the rule are gone, if this version is an improvement on `old`; else 0.
    std::size_t gain_over(const Version& old, const Rule& rule, Safety safety) const {
        const auto has_grown = [&](const auto& entry) { return entry.second > count_in(old.faults_, entry.first); };
        const bool is_worse = safety == Safety::safe ? std::ranges::any_of(faults_, has_grown) : errors_ > old.errors_;
        const std::size_t before = count_in(old.counts_, &rule);
        return is_worse ? 0 : before - std::min(before, count_in(counts_, &rule));
    }

private:
    using RuleCounts = std::map<const Rule*, std::size_t>;

    static std::size_t count_in(const RuleCounts& counts, const Rule* rule) {
        const auto found = counts.find(rule);
        return found != counts.end() ? found->second : 0;
    }

    Input input_;
    Findings findings_;
    RuleCounts counts_;
    RuleCounts faults_;  ///< Without notes.
    std::size_t errors_ = 0;
};

/// The fixes of one rule at one level of safety: what a round applies.
using Batch = std::pair<const Rule*, Safety>;

bool is_applicable(const Finding& finding, const Source& source) {
    return finding.fix && std::ranges::all_of(finding.fix->edits,
                                              [&](const Edit& edit) { return source.whole().contains(edit.span); });
}

bool is_wanted(const Finding& finding, const Source& source, const FixOptions& options) {
    return is_applicable(finding, source) && (!options.wants || options.wants(*finding.rule));
}

/// The edits of as many of the batch's fixes as do not get in each other's way, in the order of the text.
std::vector<const Edit*> choose_edits(const Version& version, Batch batch) {
    std::multimap<Offset, const Edit*> chosen;
    const auto collides = [&](const Edit& edit) {
        const auto next = chosen.lower_bound(edit.span.begin);
        return (next != chosen.end() && (next->first < edit.span.end || next->first == edit.span.begin)) ||
               (next != chosen.begin() && std::prev(next)->second->span.end > edit.span.begin);
    };
    for (const Finding& finding : version.findings()) {
        if (is_applicable(finding, version.source()) && Batch(finding.rule, finding.fix->safety) == batch &&
            std::ranges::none_of(finding.fix->edits, collides)) {
            for (const Edit& edit : finding.fix->edits) {
                chosen.emplace(edit.span.begin, &edit);
            }
        }
    }
    std::vector<const Edit*> edits;
    edits.reserve(chosen.size());
    for (const auto& [begin, edit] : chosen) {
        edits.push_back(edit);
    }
    return edits;
}

/// Removes the first line, with its LF, and returns it.
std::string_view take_through_line_feed(std::string_view& text) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    return line;
}

/// Text of a multi-byte code page, in which each line that the source has too keeps its bytes. Such a code page has two
/// codes for some characters, and a file may hold bytes that mean nothing in it.
std::optional<std::string> encode_changed_lines(std::string_view text, const Source& source) {
    std::map<std::string_view, std::deque<std::string_view>> stored;
    for (std::string_view old = source.text(), bytes = source.bytes(); !old.empty() && !bytes.empty();) {
        stored[take_through_line_feed(old)].push_back(take_through_line_feed(bytes));
    }
    std::string encoded;
    while (!text.empty()) {
        const std::string_view line = take_through_line_feed(text);
        if (std::deque<std::string_view>& same = stored[line]; !same.empty()) {
            encoded += same.front();
            same.pop_front();
        } else if (const auto bytes = source.encoding().encode(line)) {
            encoded += *bytes;
        } else {
            return std::nullopt;
        }
    }
    return encoded;
}

/// The file's bytes with the edits made. Nothing if its encoding would not give the other bytes back as they were.
std::optional<std::string> apply_edits(const Source& source, const std::vector<const Edit*>& edits) {
    std::string text;
    Offset done = source.whole().begin;
    for (const Edit* edit : edits) {
        text.append(source.slice({done, std::max(done, edit->span.begin)})).append(edit->replacement);
        done = std::max(done, edit->span.end);
    }
    text.append(source.slice({done, source.whole().end}));
    const std::string mark(source.byte_order_mark());
    if (!source.is_recoded()) {
        return mark + text;
    }
    if (mark.empty() && source.encoding().extends_ascii()) {
        auto encoded = encode_changed_lines(text, source);
        return encoded && source.encoding().decode(*encoded) == text ? encoded : std::nullopt;
    }
    const auto encoded = source.encoding().encode(text);
    const bool is_faithful = source.encoding().encode(source.text()) == source.bytes().substr(mark.size());
    return encoded && is_faithful ? std::optional(mark + *encoded) : std::nullopt;
}

/// In the order of their first findings, the safe ones first.
std::vector<Batch> batches_of(const Version& version, const FixOptions& options) {
    std::vector<Batch> batches;
    for (const Finding& finding : version.findings()) {
        if (is_wanted(finding, version.source(), options) && finding.fix->safety <= options.allowed &&
            std::ranges::count(batches, Batch(finding.rule, finding.fix->safety)) == 0) {
            batches.emplace_back(finding.rule, finding.fix->safety);
        }
    }
    std::ranges::stable_sort(batches, {}, &Batch::second);
    return batches;
}

}  // namespace

Fixed fix_bytes(const std::string& path, std::string bytes, const Format& format, const Settings& settings,
                const FileStore& store, const FixOptions& options) {
    Fixed fixed;
    auto current = std::make_unique<Version>(path, std::move(bytes), format, settings, store);
    const auto improves = [&](Batch batch) {
        auto edited = apply_edits(current->source(), choose_edits(*current, batch));
        if (!edited) {
            return false;
        }
        auto next = std::make_unique<Version>(path, *std::move(edited), format, settings, store);
        const std::size_t gain = next->gain_over(*current, *batch.first, batch.second);
        if (gain > 0) {
            fixed.counts[batch.first->id] += gain;
            current = std::move(next);
        }
        return gain > 0;
    };
    // Each round removes a finding. The bound is for two unsafe fixes that would undo each other.
    constexpr int most_rounds = 100;
    for (int round = 0; round < most_rounds && std::ranges::any_of(batches_of(*current, options), improves); ++round) {
    }
    for (const Finding& finding : current->findings()) {
        if (is_wanted(finding, current->source(), options)) {
            ++(finding.fix->safety > options.allowed ? fixed.unsafe_left : fixed.refused);
        }
    }
    fixed.bytes = current->source().bytes();
    return fixed;
}

}  // namespace cadconform
