#pragma once

#include <array>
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

/// Where a cutout is outside the concrete.
struct Protrusion {
    Point point;
    bool is_apart = false;  ///< Whether the cutout is clear of the concrete at every height.
};

/// A Shape of a lot.
struct Contour {
    const Item* shape = nullptr;
    Outline outline;
    std::vector<Span> edge_starts;
    bool is_cutout = false;
    bool has_area = false;
    std::optional<Crossing> crossing;
    std::optional<Protrusion> protrusion;

    bool is_simple() const { return has_area && !crossing; }
};

/// An Outline of Type lot, in its own coordinates.
struct Lot {
    std::vector<Contour> contours;
    double gross_area = 0;
    double net_area = 0;

    bool has_concrete() const;

    /// Whether it has concrete and no shape with a fault.
    bool is_measurable() const;
};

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
