#pragma once

#include "core/findings/findings.hpp"
#include "formats/iges/file.hpp"

namespace cadconform::iges {

/// Where a fault is. A message opens with the name of the entity.
struct Place {
    Place(Span where, const Entity* about = nullptr) : span(where), entity(about) {}
    Place(const File& file, const Entity& about, const DirectoryField& field)
        : span(file.value_span(about, field.number)), entity(&about) {}

    Span span;
    const Entity* entity;
};

/// Adds to Findings, and names the entity in each message.
class Reporter {
public:
    explicit Reporter(Findings& findings) : findings_(&findings) {}

    template <typename... Rules>
    void exercise(const Rules&... rules) {
        findings_->exercise(rules...);
    }

    template <typename... Arguments>
    Findings::Entry add(const Fault& fault, const Place& place, fmt::format_string<const Arguments&...> message,
                        const Arguments&... arguments) {
        return record(fault, place, message, fmt::make_format_args(arguments...));
    }

private:
    Findings::Entry record(const Fault& fault, const Place& place, fmt::string_view message,
                           fmt::format_args arguments);

    Findings* findings_;
};

/// For reading again what has been reported, or will be.
class MutedReporter {
public:
    MutedReporter() = default;
    MutedReporter(const MutedReporter&) = delete;
    MutedReporter& operator=(const MutedReporter&) = delete;
    ~MutedReporter() = default;

    Reporter& reporter() { return reporter_; }

private:
    Findings findings_{1};
    Reporter reporter_{findings_};
};

}  // namespace cadconform::iges
