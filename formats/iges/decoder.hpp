#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "core/geometry/point.hpp"
#include "core/text/numbers.hpp"
#include "formats/iges/file.hpp"
#include "formats/iges/reporter.hpp"
#include "formats/iges/scanner.hpp"

namespace cadconform::iges {

/// The parameters of one entity. They are numbered as in the standards: 0 is the entity type.
struct Parameters {
    const File* file = nullptr;
    const Entity* entity = nullptr;
    ValueList list;
    std::size_t written = 0;            ///< How many values the file gives. Those after them are defaults.
    std::size_t own = 0;                ///< How many come before the trailing groups.
    std::vector<std::size_t> pointers;  ///< The numbers of the parameters that are pointers.

    /// Whether they fit their layout. Only then does each value have its field, and may the functions below be used.
    bool is_sound = false;

    int type() const { return entity->type(); }
    int form() const { return entity->form(); }
    const Field& field(std::size_t number) const { return *list.values[number].field; }
    double real(std::size_t number) const { return list.values[number].number; }
    Point3 point(std::size_t first) const { return {real(first), real(first + 1), real(first + 2)}; }
    Point3 point_at_height(std::size_t first, std::size_t z) const { return {real(first), real(first + 1), real(z)}; }
    std::string_view text(std::size_t number) const { return list.text_of(list.values[number]); }

    /// For an integer that the layout keeps from being negative.
    std::size_t count(std::size_t number) const { return saturated_size(static_cast<std::uint64_t>(real(number))); }

    /// The D number in a parameter that is among `pointers`.
    double pointer(std::size_t number) const { return field(number).kind == Kind::code ? -real(number) : real(number); }

    /// The entity that a pointer names, if there is one and it is of a type that the field takes.
    const Entity* target(std::size_t number) const;

    /// The place of `size` parameters.
    Place at(std::size_t first, std::size_t size = 1) const {
        return {cover(list.values[first].span, list.values[first + size - 1].span), entity};
    }

    /// The place of a directory field.
    Place at(const DirectoryField& which) const { return {*file, *entity, which}; }
};

/// The entity whose parameters lay out those of a private associativity or an attribute instance.
const Entity* definition_of(const File& file, const Entity& entity);

/// Reads the parameters of entities and walks their layouts.
class Decoder {
public:
    explicit Decoder(const File& file, Reporter* reporter = nullptr);

    /// The result is valid until the next call.
    const Parameters& decode(const Entity& entity);

private:
    const Program* defined_program(const Entity& entity);
    bool scan(const Entity& entity);

    const File& file_;
    MutedReporter muted_;
    Reporter& reporter_;
    Scanner scanner_;
    Parameters parameters_;
    std::vector<std::int64_t> slots_;
    std::map<std::pair<const Entity*, int>, std::optional<Program>> defined_;  ///< By definition and form.
};

}  // namespace cadconform::iges
