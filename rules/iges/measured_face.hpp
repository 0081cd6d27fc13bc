#pragma once

#include <optional>
#include <vector>

#include "core/geometry/region.hpp"
#include "formats/iges/faces.hpp"

namespace cadconform::iges {

class Context;

/// The greatest miss of one kind in a loop, and the parameters that name the curves.
struct LoopMiss : Miss {
    Span span;

    void offer(const Miss& miss, Span where) { *this = miss.size > size ? LoopMiss{miss, where} : *this; }
};

/// How a loop lies on its surface. All sizes are lengths in model space.
struct MeasuredLoop {
    const Loop* loop;
    double size = 0;  ///< The diagonal of its box.
    bool has_model_curves = false;
    bool has_parameter_curves = false;
    LoopMiss off_surface;
    LoopMiss outside_domain;
    LoopMiss apart;               ///< Between the curves in model space and the image of those in (u, v).
    LoopMiss opening;             ///< In that image.
    std::optional<Span> opposed;  ///< Where the two run opposite ways.

    /// Nothing if the loop is too far from its surface to have a shape on it.
    std::optional<Circuit> circuit;
};

struct MeasuredFace {
    const Face& face;

    /// Those that could be evaluated, and whose curves in model space form a chain. Other rules tell of the rest.
    std::vector<MeasuredLoop> loops;

    std::vector<Border> borders;

    /// One for each loop, and for a rim that is the domain; nothing if one is missing. Where the standard gives loops
    /// no direction, the face is on their left.
    std::optional<std::vector<Circuit>> circuits;

    /// Measured only where a rule asks: if the loops have a direction, or under the quality profile.
    Sides sides;

    /// Of points inside the borders, where the face may reach beyond them.
    Box3 bulge;

    /// Whether the standard has the face lie on the left of its loops.
    bool is_directed() const {
        return face.entity->type() == type::bounded_surface || face.entity->type() == type::face;
    }
};

MeasuredFace measure(const Context& context, const Face& face, std::vector<Border> borders);

}  // namespace cadconform::iges
