#include "formats/eancom/order.hpp"

#include "core/text/text.hpp"

namespace cadconform::eancom {

std::vector<OrderLine> order_lines(const Transmission& transmission) {
    std::vector<OrderLine> lines;
    bool is_in_line = false;
    for (const Segment& segment : transmission.segments) {
        if (segment.tag == "LIN") {
            lines.emplace_back();
            is_in_line = true;
        } else if (segment.tag.starts_with("UN")) {
            is_in_line = false;
        } else if (is_in_line && segment.tag == "RFF") {
            const std::string reference(trim(segment.text(1, 2)));
            if (segment.text(1) == "LI") {
                lines.back().items.try_emplace(reference, segment.origin);
            } else if (segment.text(1) == "ON") {
                lines.back().positions.try_emplace(reference, segment.origin);
            }
        }
    }
    if (is_in_line) {
        lines.back().is_cut_short = true;
    }
    return lines;
}

}  // namespace cadconform::eancom
