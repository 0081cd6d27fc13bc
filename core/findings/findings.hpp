#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "core/findings/fault.hpp"
#include "core/findings/fix.hpp"
#include "core/findings/rule.hpp"
#include "core/text/span.hpp"

namespace cadconform {

/// A place and a few words on it.
struct Remark {
    Span span;
    std::string text;
};

/// " (and in 3 more lines)", or nothing for a single place.
std::string further_places(std::size_t places, Counted counted = Counted::lines);

struct Finding {
    const Rule* rule = nullptr;
    std::optional<Severity> grade;  ///< Set where the check chose the severity; else the profile decides.
    Span span;
    std::string statement;
    std::size_t places = 1;  ///< More for a repeated fault.
    Counted counted = Counted::untold;
    std::string advice;
    std::vector<Remark> related;
    std::optional<Fix> fix;

    std::string message() const { return statement + further_places(places, counted) + advice; }
};

/// How often a rule fired at one grade, listed or not.
struct Tally {
    const Rule* rule = nullptr;
    std::optional<Severity> grade;
    std::size_t count = 0;
    std::size_t fixable = 0;  ///< Those with a safe fix.
};

/// Collects what readers and rules find in one file. Past the cap a finding is only counted, and its message is never
/// formatted, so a flood costs little.
class Findings {
public:
    /// Adds to the finding just made. Valid until the next one.
    class Entry {
    public:
        /// These two hold only if the finding stands at this place.
        Entry& related(Span span, std::string_view text);

        /// `make_text` returns what follows the count of a repeated fault. It is called only for a listed finding.
        template <typename MakeText>
        Entry& advice(const MakeText& make_text) {
            if (stands_here_) {
                finding_->advice = make_text();
            }
            return *this;
        }

        /// `make_edits` returns a `std::vector<Edit>`. It is called only for a listed finding. The places of a repeated
        /// fault have a fix each or none, and their edits make one fix.
        template <typename MakeEdits>
        Entry& fix(Safety safety, const MakeEdits& make_edits) {
            if (tally_ != nullptr && safety == Safety::safe) {
                ++tally_->fixable;
            }
            if (finding_ != nullptr) {
                add_edits(safety, make_edits());
            }
            return *this;
        }

    private:
        friend class Findings;
        Entry(Finding* finding, Tally* tally, bool stands_here)
            : finding_(finding), tally_(tally), stands_here_(stands_here) {}

        void add_edits(Safety safety, std::vector<Edit> edits);

        Finding* finding_;  ///< Null past the cap.
        Tally* tally_;      ///< Null at a further place, since the finding is counted once.
        bool stands_here_;
    };

    /// Lists at most `cap` findings for each rule and grade; 0 lists all.
    explicit Findings(std::size_t cap = 0) : cap_(cap) {}
    Findings(Findings&&) noexcept = default;
    Findings& operator=(Findings&&) noexcept = default;
    ~Findings() = default;

    /// Records that the file holds what these rules are about, so that a report may count them as passed.
    template <typename... Rules>
    void exercise(const Rules&... rules) {
        (mark(rules), ...);
    }

    template <typename... Arguments>
    Entry add(const Fault& fault, Span span, fmt::format_string<const Arguments&...> message,
              const Arguments&... arguments) {
        return record(fault, span, message, fmt::make_format_args(arguments...));
    }

    /// For a rule whose severity depends on the case.
    template <typename... Arguments>
    Entry add_as(Severity grade, const Rule& rule, Span span, fmt::format_string<const Arguments&...> message,
                 const Arguments&... arguments) {
        return record({rule, grade}, span, message, fmt::make_format_args(arguments...));
    }

    /// Ends a run of repeated faults: the rule's next place starts a finding of its own.
    void end_run(const Rule& rule) {
        if (!repeated_.empty()) {
            forget_repeated(rule);
        }
    }

    /// For a part of the work that another thread does.
    Findings blank() const { return Findings(cap_); }

    /// Takes in what such a part has found, as if it had been added here after every run was ended.
    void append(Findings later);

    const std::deque<Finding>& listed() const { return listed_; }
    const std::vector<Tally>& tallies() const { return tallies_; }
    const std::vector<const Rule*>& exercised() const& { return exercised_; }
    std::vector<const Rule*> exercised() && { return std::move(exercised_); }

private:
    /// This runs for every value of a large file, so it neither allocates nor calls out for a rule that is known.
    void mark(const Rule& rule) {
        if (marked_[slot_of(rule)] != &rule) {
            mark_slowly(rule);
        }
    }
    std::size_t slot_of(const Rule& rule) const {
        return reinterpret_cast<std::uintptr_t>(&rule) / sizeof(Rule) % marked_.size();
    }
    void mark_slowly(const Rule& rule);

    Tally& tally_of(const Fault& fault);
    Entry record(const Fault& fault, Span span, fmt::string_view message, fmt::format_args arguments);
    Entry record_new(const Fault& fault, Span span, fmt::string_view message, fmt::format_args arguments);
    void forget_repeated(const Rule& rule);

    /// The rule's id, the grade, the message pattern, and the number and name of the repetition.
    template <typename Name>
    using RepetitionKey = std::tuple<std::string_view, std::optional<Severity>, std::string_view, std::int64_t, Name>;
    struct Repeated {
        Finding* finding;  ///< Null past the cap.
        double size;
    };

    std::size_t cap_;
    std::deque<Finding> listed_;
    std::map<RepetitionKey<std::string>, Repeated, std::less<>> repeated_;
    std::vector<Tally> tallies_;
    std::vector<const Rule*> exercised_;
    std::array<const Rule*, 1024> marked_{};  ///< A hash table of the same rules.
};

/// A group of rules with the function that checks them on a subject, such as a format's model.
template <typename Subject>
struct Topic {
    RuleGroup group;
    void (*check)(const Subject&, Findings&);
};

}  // namespace cadconform
