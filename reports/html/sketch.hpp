#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "reports/emphasis.hpp"
#include "reports/html/tracing.hpp"

namespace cadconform {

/// A finding to be shown on a drawing.
struct Pin {
    static constexpr std::size_t unnumbered = 0;

    std::size_t number = unnumbered;
    Concern concern = Concern::error;
    std::vector<Span> spans;  ///< The first that the drawing knows is marked.
    std::string target;       ///< The id of the finding in the page.
};

/// A drawing with findings marked on it, as SVG. Lines, pins and labels keep their size however wide it is shown.
class Sketch {
public:
    /// The drawing must outlive it. Earlier pins get the better places.
    Sketch(const Drawing& drawing, std::vector<Pin> pins);

    bool is_empty() const { return sheets_.empty(); }
    bool marks(std::size_t pin) const;

    /// A figure for each view, and a note on those left out.
    std::string views() const;

    /// The view with the first mark, small and without labels.
    std::string thumbnail() const;

    /// The surroundings of a pin's place, enlarged; nothing if the whole view shows it well enough.
    std::string close_up(std::size_t pin) const;

private:
    struct Sheet {
        const View* view;
        Box bounds;
        std::map<std::size_t, Figure> marked;  ///< By pin.
        Point most_size;                       ///< In pixels.

        Frame frame() const { return {bounds, most_size.x, most_size.y}; }
    };

    bool find_places(std::size_t pin, Span span);
    void choose_scales();
    const Sheet* sheet_of(std::size_t pin) const;

    std::string figure_of(const Sheet& sheet) const;
    std::string marks_of(const Sheet& sheet, const Frame& frame) const;
    std::string pins_of(const Sheet& sheet, const Frame& frame) const;

    std::vector<Pin> pins_;
    std::vector<Sheet> sheets_;
    std::size_t views_left_out_ = 0;
};

}  // namespace cadconform
