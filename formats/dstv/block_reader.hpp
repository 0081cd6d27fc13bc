#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/dstv/reading.hpp"

namespace cadconform::dstv {

/// Reads the data lines of the blocks. It remembers the letters that a line may take over from earlier ones.
class BlockReader {
public:
    explicit BlockReader(Reading& reading) : reading_(reading), fields_(reading.fields) {}

    void open(Block block);

    /// Adds the line whose values are in the fields to the open block, and moves `comments` to it. Says whether it
    /// could.
    bool add(std::string_view text, Comments& comments);

    void add_unknown(std::string_view text, Comments& comments);

    /// Says why the line does not match the production of its block.
    void skip(std::string_view text);

private:
    Block& block() { return reading_.part.blocks.back(); }
    double number(std::size_t index) const { return fields_.numbers[index].value; }
    std::optional<double> number_if_given(std::size_t index) const;

    void note_layout(std::string_view text);
    void lose(Span span);
    void report_unreadable(std::string_view text, LineShape shape);
    void report_surplus_from(std::size_t index);
    bool settle_face(Span span);
    Place place();

    void add_item(Line line);
    Hole hole(Line line);
    ContourPoint contour_point(Line line);

    Reading& reading_;
    Fields& fields_;
    Reference reference_ = Reference::unstated;
    std::optional<Face> face_;
    std::optional<Boundary> boundary_;
    bool face_fault_reported_ = false;
};

}  // namespace cadconform::dstv
