#include "formats/iges/reporter.hpp"

namespace cadconform::iges {

/// A message that is formatted only if its finding is listed.
struct PendingMessage {
    const Entity* entity;
    fmt::string_view text;
    fmt::format_args arguments;
};

}  // namespace cadconform::iges

template <>
struct fmt::formatter<cadconform::iges::PendingMessage> {
    static constexpr auto parse(format_parse_context& context) { return context.begin(); }
    static auto format(const cadconform::iges::PendingMessage& message, format_context& context) {
        const auto out = message.entity != nullptr ? format_to(context.out(), "{}: ", *message.entity) : context.out();
        return vformat_to(out, message.text, message.arguments);
    }
};

namespace cadconform::iges {

Findings::Entry Reporter::record(const Fault& fault, const Place& place, fmt::string_view message,
                                 fmt::format_args arguments) {
    const PendingMessage pending{place.entity, message, arguments};
    if (!fault.habit) {
        return fault.grade ? findings_->add_as(*fault.grade, *fault.rule, place.span, "{}", pending)
                           : findings_->add(*fault.rule, place.span, "{}", pending);
    }
    Gathered& habit = habits_[{fault.rule->id, fault.grade, *fault.habit, fault.rule}];
    const bool is_earlier = fault.weight == habit.weight && place.span.begin < habit.places.first.begin;
    if (habit.places.count++ == 0 || fault.weight > habit.weight || is_earlier) {
        habit = {{place.span, habit.places.count}, fault.weight, fmt::format("{}", pending)};
    }
    return {nullptr, unlisted_};
}

void Reporter::finish() {
    for (const auto& [key, habit] : habits_) {
        const auto& [id, grade, sort, rule] = key;
        add({*rule, grade}, habit.places.first, "{}{}", habit.message, habit.places.elsewhere("place"));
    }
    habits_.clear();
}

}  // namespace cadconform::iges
