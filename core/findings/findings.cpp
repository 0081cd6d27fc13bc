#include "core/findings/findings.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

namespace cadconform {

std::string further_places(std::size_t places, Counted counted) {
    constexpr auto nouns = names<Counted>("line", "record", "value", "place");
    if (places < 2 || counted == Counted::untold) {
        return {};
    }
    return fmt::format(" (and in {} more {}{})", places - 1, nouns[counted], places > 2 ? "s" : "");
}

Findings::Entry& Findings::Entry::related(Span span, std::string_view text) {
    if (stands_here_) {
        finding_->related.push_back({span, std::string(text)});
    }
    return *this;
}

void Findings::Entry::add_edits(Safety safety, std::vector<Edit> edits) {
    if (finding_->fix) {
        finding_->fix->safety = std::max(finding_->fix->safety, safety);
        std::ranges::move(edits, std::back_inserter(finding_->fix->edits));
    } else {
        finding_->fix = Fix{safety, std::move(edits)};
    }
}

void Findings::mark_slowly(const Rule& rule) {
    std::size_t slot = slot_of(rule);
    while (marked_[slot] != nullptr && marked_[slot] != &rule) {
        slot = (slot + 1) % marked_.size();
    }
    if (marked_[slot] == nullptr) {
        if (exercised_.size() + 1 == marked_.size()) {
            throw std::length_error("a format has more rules than Findings can mark");
        }
        marked_[slot] = exercised_.emplace_back(&rule);
    }
}

Findings::Entry Findings::record(const Fault& fault, Span span, fmt::string_view message, fmt::format_args arguments) {
    if (!fault.repetition) {
        return record_new(fault, span, message, arguments);
    }
    const auto& [counted, number, name, size, pattern] = *fault.repetition;
    const RepetitionKey<std::string_view> key(
        fault.rule->id, fault.grade, pattern.empty() ? std::string_view(message.data(), message.size()) : pattern,
        number, name);
    const auto known = repeated_.find(key);
    if (known == repeated_.end()) {
        const Entry entry = record_new(fault, span, message, arguments);
        repeated_.emplace(key, Repeated{entry.finding_, size});
        return entry;
    }
    auto& [finding, greatest] = known->second;
    if (finding == nullptr) {
        return {nullptr, nullptr, false};
    }
    ++finding->places;
    const bool stands_here = size > greatest || (size == greatest && span.begin < finding->span.begin);
    if (stands_here) {
        greatest = size;
        finding->span = span;
        finding->statement = fmt::vformat(message, arguments);
        finding->advice.clear();
        finding->related.clear();
    }
    return {finding, nullptr, stands_here};
}

Tally& Findings::tally_of(const Fault& fault) {
    auto tally = std::ranges::find_if(
        tallies_, [&](const Tally& each) { return each.rule == fault.rule && each.grade == fault.grade; });
    if (tally == tallies_.end()) {
        exercise(*fault.rule);
        tally = tallies_.insert(tally, {.rule = fault.rule, .grade = fault.grade});
    }
    return *tally;
}

Findings::Entry Findings::record_new(const Fault& fault, Span span, fmt::string_view message,
                                     fmt::format_args arguments) {
    Tally& tally = tally_of(fault);
    if (++tally.count > cap_ && cap_ != 0) {
        return {nullptr, &tally, false};
    }
    listed_.push_back({.rule = fault.rule,
                       .grade = fault.grade,
                       .span = span,
                       .statement = fmt::vformat(message, arguments),
                       .counted = fault.repetition ? fault.repetition->counted : Counted::untold});
    return {&listed_.back(), &tally, true};
}

void Findings::append(Findings later) {
    for (const Rule* rule : later.exercised_) {
        mark(*rule);
    }
    for (const Tally& each : later.tallies_) {
        tally_of({*each.rule, each.grade}).fixable += each.fixable;
    }
    for (Finding& finding : later.listed_) {
        const Fault fault(*finding.rule, finding.grade);
        --later.tally_of(fault).count;
        if (++tally_of(fault).count <= cap_ || cap_ == 0) {
            listed_.push_back(std::move(finding));
        }
    }
    for (const Tally& unlisted : later.tallies_) {
        tally_of({*unlisted.rule, unlisted.grade}).count += unlisted.count;
    }
}

void Findings::forget_repeated(const Rule& rule) {
    auto each = repeated_.lower_bound(RepetitionKey<std::string_view>(rule.id, std::nullopt, {}, 0, {}));
    while (each != repeated_.end() && std::get<0>(each->first) == rule.id) {
        each = repeated_.erase(each);
    }
}

}  // namespace cadconform
