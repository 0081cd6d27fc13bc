#include "formats/dstv/writer.hpp"

#include <array>
#include <concepts>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/dstv/qualified_comments.hpp"

namespace cadconform::dstv {
namespace {

/// Each number in a column of its own, with all the digits that it needs.
template <typename... Numbers>
std::string columns(Numbers... numbers) {
    return (fmt::format(" {:>9}", to_decimal(numbers, 2)) + ...);
}

std::string opening(std::string_view letter) {
    return fmt::format("  {}", letter);
}

std::string opening(std::optional<Face> face) {
    return opening(face ? face_letters[*face] : " ");
}

std::string write_place(const Place& place) {
    return opening(place.face) + columns(place.point.x).append(reference_letters[place.reference]) +
           columns(place.point.y);
}

std::string write_line(const Mark& mark) {
    return fmt::format("{}{} {:>3}{}{}", write_place(mark.place), columns(mark.angle), to_decimal(mark.height),
                       mark_flag_letters[mark.flag], mark.text);
}

std::string write_line(const Cut& cut) {
    return "  " + columns(cut.point.x, cut.point.y, cut.point.z, cut.normal.x, cut.normal.y, cut.normal.z);
}

std::string write_line(const LengthTolerance& tolerance) {
    return "  " + columns(tolerance.maximum, tolerance.minimum);
}

std::string write_line(const CamberPoint& camber) {
    return opening(camber.place.face) + columns(camber.place.point.x, camber.place.point.y);
}

std::string write_line(const Bend& bend) {
    return "  " + columns(bend.from.x, bend.from.y, bend.to.x, bend.to.y, bend.angle) +
           (bend.radius ? columns(*bend.radius) : "");
}

std::string write_line(const Information& information) {
    return fmt::format("  {:<15} : {}", information.label, information.content);
}

std::string write_line(const PlanePoint& plane) {
    return "  " + columns(plane.point.x, plane.point.y, plane.point.z);
}

std::string write_line(const UnknownLine& unknown) {
    return unknown.text;
}

std::array<std::string, header_line_count> header_values(const Header& header) {
    std::array<std::string, header_line_count> values;
    for (const auto& field : header_texts) {
        values.at(field.line) = (header.*field.member).value;
    }
    for (const auto& field : header_measures) {
        values.at(field.line) = fmt::format("{:>10}", to_decimal((header.*field.member).value.value_or(0), 2));
    }
    values[quantity_line] = to_decimal(header.quantity.value.value_or(0));
    values[code_line] = profile_codes[header.code.value.value_or(ProfileCode::special)];
    if (header.saw_length.value) {
        values[length_line] += "," + to_decimal(*header.saw_length.value, 2);
    }
    for (std::size_t index = 0; index < header.info.size(); ++index) {
        values.at(first_info_line + index) = header.info.at(index).value;
    }
    return values;
}

class NcWriter {
public:
    std::string write(const Part& part) && {
        put(part.header.start, "ST");
        put_header(part.header);
        for (const Block& block : part.blocks) {
            put(block.line, block.code.letters());
            std::visit([this](const auto& items) { this->put_items(items); }, block.items);
        }
        put(part.end, "EN");
        put_comments(part.closing_comments);
        return std::move(text_);
    }

private:
    void put(std::string_view line) { text_.append(line).append("\r\n"); }

    void put_comments(const Comments& comments) {
        for (const std::string& comment : comments) {
            put("**" + comment);
        }
    }

    void put(const Line& line, std::string_view text) {
        put_comments(line.comments);
        put(text);
    }

    template <typename Value, typename Spell>
    void put_qualified(Key key, const std::optional<Value>& value, const Spell& spell) {
        if (value) {
            put(fmt::format("{}{}={}", qualified_prefix, key_words[key], spell(*value)));
        }
    }

    void put_header(const Header& header) {
        const Declarations& declared = header.declarations;
        put_qualified(Key::system, declared.system, std::identity());
        put_qualified(Key::release, declared.release, std::identity());
        put_qualified(Key::company, declared.company, std::identity());
        put_qualified(Key::user, declared.user, std::identity());
        put_qualified(Key::part_number_line, declared.part_number_line,
                      [](PartNumberLine line) { return part_number_line_words[line]; });
        put_qualified(Key::numbering, declared.numbering, [](Numbering each) { return numbering_words[each]; });

        auto comment = header.comments.begin();
        std::size_t lines_before = 0;
        for (const std::string& value : header_values(header)) {
            for (; comment != header.comments.end() && comment->lines_before <= lines_before; ++comment) {
                put("**" + comment->text);
            }
            put("  " + value);
            ++lines_before;
        }
        put_qualified(Key::outer_radius, declared.outer_radius, [](double radius) { return to_decimal(radius, 2); });
    }

    static void put_items(std::monostate /*none*/) {}

    template <typename Item>
    void put_items(const std::vector<Item>& items) {
        for (const Item& item : items) {
            put(item.line, write_line(item));
            if constexpr (std::same_as<Item, Hole>) {
                put_qualified(Key::process, item.process, [](Process process) { return process_words[process]; });
            }
        }
    }

    std::string text_;
};

}  // namespace

std::string write_line(const Hole& hole) {
    std::string line =
        write_place(hole.place).append(hole_kind_letters[hole.kind]) + columns(hole.diameter, hole.depth);
    if (hole.slot) {
        line += "l" + columns(hole.slot->width, hole.slot->height, hole.slot->angle);
    } else if (hole.cone_angle != 0) {
        line += columns(0.0, 0.0, hole.cone_angle);
    }
    return line;
}

std::string write_line(const ContourPoint& point) {
    if (point.boundary) {
        return opening(boundary_signs[*point.boundary]) +
               columns(point.place.point.x, point.place.point.y, point.radius);
    }
    std::string line = write_place(point.place).append(point.notch ? notch_letters[*point.notch] : " ");
    line += columns(point.radius);
    for (const Bevel& bevel : point.bevels) {
        line += columns(bevel.angle, bevel.distance);
    }
    return line;
}

std::string write_nc(const Part& part) {
    return NcWriter().write(part);
}

}  // namespace cadconform::dstv
