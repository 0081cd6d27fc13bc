#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/geometry/contact.hpp"
#include "formats/dstv/contour.hpp"
#include "formats/dstv/model.hpp"
#include "formats/dstv/tolerances.hpp"
#include "rules/dstv/ends.hpp"

namespace cadconform::dstv {

class PartEditor;

struct RepeatedPoint {
    const ContourPoint* earlier;
    const ContourPoint* later;
};

/// A contour of AK, IK or PR with its geometry and its defects.
struct Contour {
    Contour(const Block& owner, ContourLines own_lines, double tolerance);

    const Block* block;
    ContourLines lines;
    Boundary boundary;
    std::vector<const ContourPoint*> corners;
    std::vector<const ContourPoint*> edge_starts;  ///< For each edge of the outline, the line that it starts at.
    Outline outline{{}};                           ///< A gap is bridged by a line.

    bool is_closed = false;
    bool has_area = false;
    bool has_short_radius = false;
    std::vector<RepeatedPoint> repeats;
    std::optional<Contact> self_contact;  ///< Looked for only in a contour without other defects.

    std::optional<Face> face() const { return lines.front().place.face; }
    Span span() const { return span_of(lines); }
    bool has_bevels() const;

    /// Whether an arc of the outline bulges out of the steel, rather than into it.
    bool bulges_out(const Edge& arc) const {
        return (arc.sweep * outline.signed_area() > 0) == (boundary == Boundary::outer);
    }

    /// At how many of its two ends an edge of the outline, were it this one, would run on smoothly into its neighbour.
    int smooth_ends(std::size_t index, const Edge& edge) const;

    /// Whether it bounds an area beyond doubt. Rules that build on a contour use no other, so one fault gives one
    /// finding.
    bool is_sound() const { return is_closed && has_area && !has_short_radius && repeats.empty() && !self_contact; }
};

/// Whether the radius at `start` is too small to reach `end`.
bool is_radius_short(const ContourPoint& start, const ContourPoint& end, double tolerance);

/// A face or a defined plane, with all that lies on it.
struct Sheet {
    std::optional<Face> face;
    const Block* plane = nullptr;  ///< The definition.
    std::vector<Contour> outer;
    std::vector<Contour> inner;
    std::vector<ContourLines> scribed;
    std::vector<const Hole*> holes;
    std::vector<const Mark*> marks;
    bool is_used = false;

    /// "v" or "plane 1".
    std::string name() const;

    /// Its outer contour, if it has just one and that is sound.
    const Contour* only_outer() const;
};

/// A part sorted by surface. The geometry is worked out once here, for all rules.
struct Context {
    Context(const Part& checked, const Tolerances& allowed, const PartEditor& text_editor);

    const Part& part;
    const Header& header;
    Tolerances tolerances;
    const PartEditor& editor;
    std::vector<Sheet> sheets;  ///< The four faces, then each plane definition.
    std::vector<Contour> section;
    std::vector<const Block*> without_plane;      ///< Blocks on a plane that is not defined before them.
    std::vector<const Block*> changing_face;      ///< Contour blocks that leave a face before their contour is closed.
    std::vector<const Block*> unusable_outlines;  ///< AK blocks of the four faces that are in no sheet.
    bool knows_all_contours = true;               ///< False if a contour block could not be used.

    const Sheet& sheet(Face face) const { return sheets.at(static_cast<std::size_t>(face)); }

    /// The sheet whose outer contours shape this one: itself, or else the other side of its plate.
    const Sheet& shaping(const Sheet& own) const {
        const bool borrows = own.outer.empty() && own.face && header.is_one_plate(*own.face);
        return borrows && !sheet(opposite(*own.face)).outer.empty() ? sheet(opposite(*own.face)) : own;
    }

    /// Of the web's two faces, or of the flanges, those that have an outer contour. None if the contours cannot tell a
    /// mitre.
    const std::vector<FaceEnds>& ends(Face face) const { return is_web(face) ? web_ends_ : flange_ends_; }

    /// Calls `visit(sheet, contour)` for each outer and inner contour.
    template <typename Visit>
    void for_each_contour(const Visit& visit) const {
        for (const Sheet& each : sheets) {
            for (const auto* contours : {&each.outer, &each.inner}) {
                for (const Contour& contour : *contours) {
                    visit(each, contour);
                }
            }
        }
    }

private:
    std::vector<FaceEnds> web_ends_;
    std::vector<FaceEnds> flange_ends_;
};

}  // namespace cadconform::dstv
