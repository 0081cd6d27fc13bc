#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/names.hpp"

// How someone else's software did on the conformance suite.

namespace cadconform {

enum class Expectation : std::uint8_t { accept, refuse, either };
inline constexpr auto expectation_names = names<Expectation>("accept", "refuse", "either");

enum class Task : std::uint8_t { read, round_trip };
inline constexpr auto task_names = names<Task>("read", "round-trip");

/// `altered` is an export that has an error or means something else than its input.
enum class Behaviour : std::uint8_t { accepted, refused, altered, crashed, timed_out };
inline constexpr auto behaviour_names = names<Behaviour>("accepted", "refused", "altered", "crashed", "timed-out");

/// One task on one case.
struct Trial {
    std::string path;
    std::string clause;
    std::string description;
    Task task = Task::read;
    Expectation expectation = Expectation::either;
    Behaviour behaviour = Behaviour::accepted;
    std::string detail;  ///< The first thing that the software said, or what it altered.

    bool passes() const;

    /// "accepted a faulty file".
    std::string_view complaint() const;
};

struct Score {
    std::string_view label;
    std::vector<const Trial*> trials;
    std::size_t passed = 0;
};

struct Scorecard {
    std::string reader;
    std::string round_trip;
    std::vector<Trial> trials;

    Score total() const;
    std::vector<Score> by_clause() const;

    /// Valid files accepted, faulty files refused, doubtful files survived, and round trips: those that were tried.
    std::vector<Score> by_demand() const;

    /// "412 of 430 trials passed (95.8%)."
    std::string verdict() const;
};

std::string scorecard_as_text(const Scorecard& card);
std::string scorecard_as_json(const Scorecard& card);
std::string scorecard_as_junit(const Scorecard& card);
std::string scorecard_as_html(const Scorecard& card);

}  // namespace cadconform
