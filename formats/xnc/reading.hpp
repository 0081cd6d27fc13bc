#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/xnc/values.hpp"

namespace cadconform::xnc {

/// What the readers of the header and of the jobs share while one tree becomes a part.
class Reading {
public:
    explicit Reading(Findings& findings) : findings_(findings) {}

    Part& part() { return part_; }

    /// The lines of a text, with a finding if there are more than `most`. The surplus ones are left out.
    std::vector<std::string> lines(std::string_view text, Span span, std::size_t most);
    Text text(const Node& node, std::string_view attribute);

    /// The node's own comments.
    Comments comments(const Node& node);

    /// Keeps the node's comments for the next line.
    void hold_comments(const Node& node);

    /// A line at this node, with the comments that are waiting and those of the node and all below it.
    Line line(const Node& node);
    Line line_with_waiting_comments(Span span);

    /// Adds a block at this node to the part. It is valid until the next one.
    Block& open(const Node& node, BlockKind kind, std::optional<int> plane = {});

    /// A job that lacks a value is left out.
    template <typename Item>
    void add(Block& block, Item item, const JobValues& values) {
        if (values.is_whole()) {
            block.add(std::move(item));
        } else {
            leave_out(item.line.origin, block);
        }
    }

    void leave_out(Span span, Block& block);

private:
    void hold_all_comments(const Node& node);

    Findings& findings_;
    Part part_;
    Comments waiting_;
};

/// Reads what the NC form has in its header, in IN and in unknown blocks. `body` is the profile or plate.
void read_header(const Node& workpiece, const Node* body, Reading& reading);

/// Reads the jobs on the whole part: mitres and cuts, tolerance, cross-section, bends and planes.
void read_global_jobs(const Node& global, Reading& reading);

/// Reads a container of the jobs on one face or plane: holes, marks, camber, contours or scribing.
void read_level_jobs(const Node& container, Reading& reading);

/// Tells the rules that there may be contours which the model lacks.
void lose_contours(const Node& node, Part& part);

/// Reads the points of a contour. `pattern` holds what they all share. A contour with a hole in it is left out whole.
void read_points(const Node& job, Block& block, const ContourPoint& pattern, JobValues values, Reading& reading);

}  // namespace cadconform::xnc
