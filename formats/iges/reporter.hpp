#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>

#include "core/findings.hpp"
#include "formats/iges/file.hpp"

namespace cadconform::iges {

/// A rule, and how one breach of it is to be reported.
struct Fault {
    Fault(const Rule& broken) : rule(&broken) {}
    Fault(const Rule& broken, std::optional<Severity> severity) : rule(&broken), grade(severity) {}

    /// Exporters repeat such a fault on every entity, so all of one `sort` make one finding. It is at the place of the
    /// greatest `size`, and among equals at the first.
    Fault as_habit(int sort = 0, double size = 0) const {
        Fault fault = *this;
        fault.habit = sort;
        fault.weight = size;
        return fault;
    }

    const Rule* rule;
    std::optional<Severity> grade;
    std::optional<int> habit;
    double weight = 0;
};

/// Where a fault is. A message opens with the name of the entity.
struct Place {
    Place(Span where, const Entity* about = nullptr) : span(where), entity(about) {}
    Place(const File& file, const Entity& about, const DirectoryField& field)
        : span(file.value_span(about, field.number)), entity(&about) {}

    Span span;
    const Entity* entity;
};

/// Adds to Findings, names the entity in each message, and gathers habits.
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

    /// Adds the habits. Call it once, at the end.
    void finish();

private:
    struct Gathered {
        Habit places;
        double weight = 0;
        std::string message;
    };
    using HabitKey = std::tuple<std::string_view, std::optional<Severity>, int, const Rule*>;

    Findings::Entry record(const Fault& fault, const Place& place, fmt::string_view message,
                           fmt::format_args arguments);

    Findings* findings_;
    std::map<HabitKey, Gathered> habits_;
    Tally unlisted_;
};

/// For reading again what has been reported, or will be.
class Silence {
public:
    Silence() = default;
    Silence(const Silence&) = delete;
    Silence& operator=(const Silence&) = delete;
    ~Silence() = default;

    Reporter& reporter() { return reporter_; }

private:
    Findings findings_{1};
    Reporter reporter_{findings_};
};

}  // namespace cadconform::iges
