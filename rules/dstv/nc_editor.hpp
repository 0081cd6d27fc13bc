#pragma once

#include <string>

#include "core/text/source.hpp"
#include "rules/dstv/editor.hpp"

namespace cadconform::dstv {

/// The BO line that stands for an inner contour of this shape.
std::string hole_line(const Contour& contour, const HoleShape& shape);

/// Keeps columns, letters and comments where it can.
class NcEditor final : public PartEditor {
public:
    explicit NcEditor(const Source& source) : source_(source) {}

    Edits reverse(const Contour& contour) const override;
    Edits move_last_point_to_first(const Contour& contour) const override;
    Edits append_first_point(const Contour& contour) const override;
    Edits declare_mitre(const Header& header, Face face, End end, double angle) const override;
    Edits replace_by_hole(const Contour& contour, const HoleShape& shape) const override;
    Edits remove_outer_contours(const Part& part) const override;
    Edits set_to_zero(const Measure& measure) const override;

private:
    const Source& source_;
};

}  // namespace cadconform::dstv
