#pragma once

#include "core/geometry/drawing.hpp"
#include "core/settings.hpp"
#include "formats/iges/file.hpp"

namespace cadconform::iges {

/// The edges of faces, the iso-lines of untrimmed surfaces, wires and annotation, with subfigures in their places: from
/// above, and unless all is flat from three more sides. A last view picks out the free edges, if there are any.
Drawing draw(const File& file, const Settings& settings);

}  // namespace cadconform::iges
