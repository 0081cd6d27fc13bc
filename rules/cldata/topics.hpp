#pragma once

#include <array>
#include <memory>

#include "core/findings/findings.hpp"
#include "formats/cldata/tolerances.hpp"
#include "formats/cldata/walk.hpp"

// The semantic rules, one topic a file. They see only records, so they hold for every carrier.

namespace cadconform::cldata {

struct Context {
    const Program& program;
    std::string_view profile;
    Tolerances tolerances;

    /// APT text has no numbered, typed words of its own. Those that it stands for count only if the user asks.
    bool judges_records() const { return program.carrier != Carrier::apt || profile == profile_iso; }
};

/// One finding for all the records that have this fault.
inline Fault in_records(const Rule& rule) {
    return Fault(rule).repeated(Counted::records);
}

/// One finding for a run of like faults, which most likely have one cause. `Findings::end_run` ends it.
inline Fault in_a_run(const Rule& rule) {
    return Fault(rule).repeated(Counted::untold);
}

/// Checks the steps of a walk that it does not lead. All such checks share one, since a tool path may be very long.
class PathCheck {
public:
    virtual ~PathCheck() = default;
    virtual void see(Step step) = 0;
    virtual void finish() = 0;
};

template <typename Check>
std::unique_ptr<PathCheck> start_check(const Context& context, const Walk& walk, Findings& findings) {
    return std::make_unique<Check>(context, walk, findings);
}

/// Rules with one of the two ways to check them.
struct ProgramTopic {
    RuleGroup group;
    void (*check_records)(const Context&, Findings&) = nullptr;
    std::unique_ptr<PathCheck> (*follow_path)(const Context&, const Walk&, Findings&) = nullptr;
};

extern const ProgramTopic record_topic;
extern const ProgramTopic record_type_topic;
extern const ProgramTopic ending_topic;
extern const ProgramTopic word_topic;
extern const ProgramTopic motion_topic;
extern const ProgramTopic circle_topic;
extern const ProgramTopic turn_topic;
extern const ProgramTopic stray_point_topic;
extern const ProgramTopic rapid_topic;
extern const ProgramTopic setting_topic;
extern const ProgramTopic feed_topic;
extern const ProgramTopic machining_topic;
extern const ProgramTopic mode_topic;
extern const ProgramTopic contour_topic;

inline constexpr std::array topics{
    &record_topic, &record_type_topic, &ending_topic,      &word_topic,    &motion_topic,
    &circle_topic, &turn_topic,        &stray_point_topic, &rapid_topic,   &setting_topic,
    &feed_topic,   &machining_topic,   &mode_topic,        &contour_topic,
};

}  // namespace cadconform::cldata
