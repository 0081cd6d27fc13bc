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
        const auto out =
            message.entity != nullptr ? fmt::format_to(context.out(), "{}: ", *message.entity) : context.out();
        return fmt::vformat_to(out, message.text, message.arguments);
    }
};

namespace cadconform::iges {

Findings::Entry Reporter::record(const Fault& fault, const Place& place, fmt::string_view message,
                                 fmt::format_args arguments) {
    Fault worded = fault;
    if (worded.repetition) {
        worded.repetition->pattern = {message.data(), message.size()};
    }
    return findings_->add(worded, place.span, "{}", PendingMessage{place.entity, message, arguments});
}

}  // namespace cadconform::iges
