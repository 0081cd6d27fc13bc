#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/iges/standard.hpp"

// What the parameters of an entity must be. layouts.cpp lists them, in a notation that is described there.

namespace cadconform::iges {

/// A set of numbers, written "0..3,7,10..". A lone "+" is every number above zero, and "" is every number.
class Ranges {
public:
    Ranges() = default;
    explicit Ranges(std::string_view notation);

    bool is_everything() const { return ranges_.empty(); }
    bool contains(double number) const;

    /// "0 to 3, 7 or at least 10".
    std::string describe() const;

private:
    struct Range {
        double low;
        double high;
    };
    std::vector<Range> ranges_;
};

/// A set of entities, written "110,106/40,curve". "any" is every entity.
class Targets {
public:
    Targets() = default;
    explicit Targets(std::string_view notation);

    bool contains(int type_number, int form) const;
    bool has_type(int type_number) const;

    /// "a curve or type 116".
    const std::string& describe() const { return description_; }

private:
    struct Target {
        int type_number;
        std::optional<int> form;
    };
    void include(std::string_view list);

    std::vector<Target> targets_;
    std::string description_;
};

enum class Kind : std::uint8_t {
    integer,
    real,
    number,  ///< Written as either.
    string,
    any,
    pointer,
    code,  ///< An integer, or if negative a pointer.
};

/// What a pointer makes of its target.
enum class Bond : std::uint8_t {
    part,             ///< Physically dependent.
    parameter_curve,  ///< A part that lies in the (u, v) space of a surface.
    member,           ///< Logically dependent.
    instance,         ///< A definition that is placed. It may or may not be marked dependent.
    mention,          ///< Only named. It may point back without making a cycle.
    association,      ///< In the first trailing group.
    property,         ///< In the second trailing group.
};

struct Field {
    std::string name;
    Kind kind = Kind::real;
    std::optional<double> preset;  ///< The default, where the standard gives one.
    Ranges allowed;
    Severity if_not_allowed = Severity::error;
    Targets targets;
    Bond bond = Bond::part;
    bool is_vital = false;  ///< Whether no receiver can do without it.
    bool may_be_null = false;
    bool needs_back_pointer = false;
};

/// How often a group of fields comes: a sum of earlier fields and a constant, or whether that sum equals a number.
struct Repetition {
    struct Term {
        std::size_t slot;
        int sign;
    };
    std::vector<Term> terms;
    std::int64_t constant = 0;
    std::optional<std::int64_t> must_equal;
    std::string text;
};

/// A field, or a repeated group of steps.
struct Step {
    Field field;
    std::size_t slot = 0;  ///< Where the walk keeps the field's value for the repetitions. Slot 0 holds the form.
    std::optional<Repetition> repetition;
    std::vector<Step> body;
};

struct Program {
    std::vector<Step> steps;
    std::size_t slots = 1;
    bool has_pointers = false;
};

Program compile(std::string_view notation);

/// Where a layout comes from, and so how far it can be enforced.
enum class Basis : std::uint8_t {
    settled,
    uncertain,   ///< It has one source: its faults are warnings.
    definition,  ///< Given by the entity that directory field 3 names.
    open,        ///< The standard leaves the parameters free.
    unknown,     ///< Private or obsolete.
};

struct Layout {
    int type_number = 0;
    Ranges forms;
    Program program;
    std::optional<int> use;  ///< The use flag that the type demands.
    Basis basis = Basis::settled;
};

/// Nothing if the dialect lacks the type or the form.
const Layout* find_layout(Dialect dialect, int type_number, int form);

/// The forms of a type, in words; empty if the dialect lacks the type.
std::string describe_forms(Dialect dialect, int type_number);

/// "circular arc".
std::string_view name_of_type(int type_number);

/// The two groups of pointers that may follow any entity's own parameters.
const Program& trailing_groups();

/// Associativity form 9 as table 36 of the OST prints it: with the parent in place of the number of parents.
const Program& printed_subordination();

}  // namespace cadconform::iges
