#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/geometry/contact.hpp"
#include "core/input.hpp"
#include "formats/pxml/model.hpp"
#include "formats/pxml/tolerances.hpp"

// What several topics need to know of a document, worked out once.

namespace cadconform::pxml {

struct Crossing {
    Contact contact;
    bool is_by_rounding = false;  ///< Whether whole millimetres explain every crossing of the shape.
};

/// Where a Shape runs along itself without need.
struct Retrace {
    std::size_t edge = 0;
    bool is_spike = false;  ///< Whether the edge turns straight back. If not, it repeats an earlier one.
};

/// Where a cutout is outside the concrete.
struct Protrusion {
    enum class Kind : std::uint8_t {
        partial,
        apart,   ///< The cutout is clear of the concrete at every height.
        around,  ///< It holds the whole contour.
    };

    Point point;
    Kind kind = Kind::partial;
};

/// A Shape of a lot.
struct Contour {
    const Item* shape = nullptr;
    Outline outline;
    std::vector<Span> edge_starts;
    bool is_cutout = false;
    bool has_area = false;
    std::optional<Crossing> crossing;
    std::optional<Retrace> retrace;
    std::optional<Protrusion> protrusion;

    bool is_simple() const { return has_area && !crossing && !retrace; }
};

/// An Outline of Type lot, in its own coordinates.
struct Lot {
    std::vector<Contour> contours;
    double gross_area = 0;
    double net_area = 0;

    bool has_concrete() const;

    /// The cutout that is as large as all its concrete, if there is one.
    const Contour* whole_cutout() const;

    /// Whether it has concrete and no shape with a fault.
    bool is_measurable() const;
};

/// Whether its halves are made apart and then joined (3.7.4).
bool is_double_wall(const Item& product);

/// Whether it is a floor or wall that leaves the plant at its full thickness (3.5.2).
bool is_solid_panel(const Item& product);

class Context {
public:
    Context(const Model& read, const Input& read_from, std::string_view chosen_profile);

    /// Every item of a table. One that several Includes brought in is listed once, so its faults are found once.
    std::span<const Item* const> all(Tag table) const { return items_.at(table.index()); }

    /// Null for another kind of outline, or a damaged one.
    const Lot* lot_of(const Item& outline) const;

    /// The value of a Mode; empty if it is not set.
    std::string_view mode(std::string_view id) const;

    const Model& model;
    const Input& input;
    std::string_view profile;
    Tolerances tolerances;

private:
    std::array<std::vector<const Item*>, tag_names.size()> items_;
    std::unordered_map<Offset, Lot> lots_;
};

}  // namespace cadconform::pxml
