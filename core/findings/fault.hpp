#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/findings/rule.hpp"

namespace cadconform {

/// What the further places of a repeated fault are counted in, as in "(and in 3 more lines)".
enum class Counted : std::uint8_t { lines, records, values, places, untold };

/// A rule, and how one breach of it is reported.
struct Fault {
    /// Places with the same rule, grade, message pattern, `number` and `name` make one finding. It is told in the words
    /// of the place with the greatest `size`, and among equals of the first in the file.
    struct Repetition {
        Counted counted = Counted::lines;
        std::int64_t number = 0;
        std::string_view name;
        double size = 0;
        std::string_view pattern;  ///< Only for a caller that wraps the message. Empty is the message's own.
    };

    Fault(const Rule& broken, std::optional<Severity> severity = std::nullopt) : rule(&broken), grade(severity) {}

    /// For a fault that an exporter makes on line after line. The calls below refine it.
    Fault repeated(Counted counted = Counted::lines) const {
        Fault fault = *this;
        fault.repetition = {.counted = counted};
        return fault;
    }

    /// One finding for each name, such as that of an unknown word. The name is copied when the fault is added.
    Fault for_each(std::string_view name) const { return with(&Repetition::name, name); }

    /// One finding for each number, such as an entity type or a field.
    Fault for_each(std::int64_t number) const { return with(&Repetition::number, number); }

    /// How bad this place is, such as the width of a gap.
    Fault of_size(double size) const { return with(&Repetition::size, size); }

    const Rule* rule;
    std::optional<Severity> grade;  ///< Set where the check chooses the severity; else the profile decides.
    std::optional<Repetition> repetition;

private:
    template <typename Value>
    Fault with(Value Repetition::* member, Value value) const {
        Fault fault = *this;
        fault.repetition.value().*member = value;
        return fault;
    }
};

}  // namespace cadconform
