#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/geometry/point.hpp"
#include "core/text/names.hpp"
#include "core/text/span.hpp"

// One steel part, as the NC and the XNC form both describe it. Lengths are in millimetres, angles in degrees, and text
// is UTF-8. Points are the file's own (x, q) numbers.

namespace cadconform::dstv {

/// Readers take no larger number: beyond it a double no longer holds a hundredth of a millimetre.
inline constexpr double largest_number = 1e13;

enum class Edition : std::uint8_t { seventh, eighth };

enum class Face : std::uint8_t { front, top, bottom, back };
inline constexpr auto face_letters = names<Face>("v", "o", "u", "h");
inline constexpr std::array all_faces{Face::front, Face::top, Face::bottom, Face::back};

constexpr bool is_web(Face face) {
    return face == Face::front || face == Face::back;
}

/// Seen from outside, the axes of o and h are mirrored: counter-clockwise there is clockwise in the numbers.
constexpr bool is_mirrored(std::optional<Face> face) {
    return face == Face::top || face == Face::back;
}

constexpr Face opposite(Face face) {
    constexpr std::array opposites{Face::back, Face::bottom, Face::top, Face::front};
    return opposites.at(static_cast<std::size_t>(face));
}

/// The face on which the mitre of the two faces at right angles to this one is declared.
constexpr Face across(Face face) {
    return is_web(face) ? Face::bottom : Face::front;
}

/// The edge from which a dimension is to be exact. A line that names none has that of the line before.
enum class Reference : std::uint8_t { unstated, top, axis, bottom };
inline constexpr auto reference_letters = names<Reference>(" ", "o", "s", "u");

using Comments = std::vector<std::string>;

/// Where something stands, and the comment lines just before it.
struct Line {
    Origin origin;
    Comments comments;

    bool operator==(const Line&) const = default;
};

// The header

enum class ProfileCode : std::uint8_t { i, l, u, plate, round, round_tube, box, c, t, special };
inline constexpr auto profile_codes = names<ProfileCode>("I", "L", "U", "B", "RU", "RO", "M", "C", "T", "SO");
inline constexpr auto profile_nouns =
    names<ProfileCode>("I section", "angle", "channel", "plate", "round bar", "round tube", "rectangular tube",
                       "C section", "tee", "special profile");

enum class PartNumberLine : std::uint8_t { position, part_number };
inline constexpr auto part_number_line_words = names<PartNumberLine>("POSITIONSNR", "TEILENR");

enum class Numbering : std::uint8_t { per_order, per_drawing };
inline constexpr auto numbering_words = names<Numbering>("PRO-AUFTRAG", "PRO-ZEICHNUNG");

enum class End : std::uint8_t { start, end };

using Text = Located<std::string>;

/// Without a value if it could not be read.
using Measure = Located<std::optional<double>>;

struct HeaderComment {
    std::size_t lines_before = 0;  ///< How many of the 24 header lines precede it.
    std::string text;

    bool operator==(const HeaderComment&) const = default;
};

/// What the qualified comments of edition 8 say about the whole part.
struct Declarations {
    std::optional<std::string> system;
    std::optional<std::string> release;
    std::optional<std::string> company;
    std::optional<std::string> user;
    std::optional<PartNumberLine> part_number_line;
    std::optional<Numbering> numbering;
    std::optional<double> outer_radius;

    bool operator==(const Declarations&) const = default;
};

struct Header {
    Line start;  ///< ST
    Declarations declarations;
    Text order;
    Text drawing;
    Text part_number;
    Text position;
    Text material;
    Measure quantity;
    Text profile_name;
    Located<std::optional<ProfileCode>> code;
    Measure length;
    Measure saw_length;  ///< Without a value if none is given.
    Measure height;      ///< The width of a plate.
    Measure flange_width;
    Measure flange_thickness;
    Measure web_thickness;  ///< The thickness of a plate.
    Measure radius;
    Measure weight;
    Measure paint_surface;
    Measure web_start_mitre;
    Measure web_end_mitre;
    Measure flange_start_mitre;
    Measure flange_end_mitre;
    std::array<Text, 4> info;
    std::vector<HeaderComment> comments;

    bool is_plate() const { return code.value == ProfileCode::plate; }
    bool is_round() const { return code.value == ProfileCode::round || code.value == ProfileCode::round_tube; }

    /// Whether the face and its opposite are the two sides of one plate, so that work on either shapes both.
    bool is_one_plate(Face face) const {
        const bool has_single_web = is_plate() || code.value == ProfileCode::i || code.value == ProfileCode::u;
        return code.value == ProfileCode::l || code.value == ProfileCode::t || (has_single_web && is_web(face));
    }

    /// The mitre that shows on this face.
    const Measure& mitre(Face face, End end) const;
    Measure& mitre(Face face, End end);

    bool operator==(const Header&) const = default;
};

template <typename Value>
struct HeaderField {
    std::size_t line;  ///< From 0, without comments.
    std::string_view name;
    Value Header::* member;
};

inline constexpr std::size_t quantity_line = 5;
inline constexpr std::size_t code_line = 7;
inline constexpr std::size_t length_line = 8;
inline constexpr std::size_t first_info_line = 20;
inline constexpr std::size_t header_line_count = 24;

inline constexpr auto header_texts = std::to_array<HeaderField<Text>>({
    {0, "order number", &Header::order},
    {1, "drawing number", &Header::drawing},
    {2, "part number", &Header::part_number},
    {3, "position number", &Header::position},
    {4, "material", &Header::material},
    {6, "profile name", &Header::profile_name},
});

inline constexpr auto header_measures = std::to_array<HeaderField<Measure>>({
    {quantity_line, "quantity", &Header::quantity},
    {length_line, "length", &Header::length},
    {9, "profile height", &Header::height},
    {10, "flange width", &Header::flange_width},
    {11, "flange thickness", &Header::flange_thickness},
    {12, "web thickness", &Header::web_thickness},
    {13, "radius", &Header::radius},
    {14, "weight", &Header::weight},
    {15, "paint surface", &Header::paint_surface},
    {16, "web mitre at the start", &Header::web_start_mitre},
    {17, "web mitre at the end", &Header::web_end_mitre},
    {18, "flange mitre at the start", &Header::flange_start_mitre},
    {19, "flange mitre at the end", &Header::flange_end_mitre},
});

/// The name of one of the header's own measures.
std::string_view name_of(const Header& header, const Measure& measure);

/// At most this many characters of a text, and an ellipsis for the rest.
std::string shortened(std::string_view text, std::size_t characters);

// The lines of the blocks

/// A point on a face, or on the plane of its block.
struct Place {
    std::optional<Face> face;
    Reference reference = Reference::unstated;
    Point point;

    bool operator==(const Place&) const = default;
};

enum class HoleKind : std::uint8_t { plain, thread, left_thread, centre_mark, countersink };
inline constexpr auto hole_kind_letters = names<HoleKind>(" ", "g", "l", "m", "s");
inline constexpr auto hole_kind_nouns =
    names<HoleKind>("hole", "thread", "left-hand thread", "centre mark", "countersink");

enum class Process : std::uint8_t { must_drill, must_not_drill, must_burn, must_not_burn, must_punch, must_not_punch };
inline constexpr auto process_words =
    names<Process>("+BOHREN", "-BOHREN", "+BRENNEN", "-BRENNEN", "+STANZEN", "-STANZEN");

/// The distances between the centres of the corner circles, turned by `angle` about the first.
struct Slot {
    double width = 0;
    double height = 0;
    double angle = 0;

    bool operator==(const Slot&) const = default;
};

struct Hole {
    Line line;
    Place place;
    HoleKind kind = HoleKind::plain;
    double diameter = 0;
    double depth = 0;       ///< 0 goes through.
    double cone_angle = 0;  ///< Of a countersink; 0 is cylindrical.
    std::optional<Slot> slot;
    std::optional<Process> process;

    std::string_view noun() const { return slot ? "slot" : hole_kind_nouns[kind]; }

    /// A centre mark is none, and a countersink only widens one.
    bool is_opening() const { return kind != HoleKind::centre_mark && kind != HoleKind::countersink; }

    bool operator==(const Hole&) const = default;
};

enum class MarkFlag : std::uint8_t { fixed, turns_with_part, all_or_nothing };
inline constexpr auto mark_flag_letters = names<MarkFlag>(" ", "r", "z");

struct Mark {
    Line line;
    Place place;
    double angle = 0;
    double height = 0;
    MarkFlag flag = MarkFlag::fixed;
    std::string text;

    bool operator==(const Mark&) const = default;
};

struct Bevel {
    double angle = 0;     ///< Positive on the side that faces the viewer.
    double distance = 0;  ///< From the far side.

    bool operator==(const Bevel&) const = default;
};

enum class Notch : std::uint8_t { tangential, drilled };
inline constexpr auto notch_letters = names<Notch>("t", "w");

enum class Boundary : std::uint8_t { outer, inner };
inline constexpr auto boundary_signs = names<Boundary>("+", "-");

/// Radius and bevels hold from this point to the next. A notch line names a corner and is no point of the contour.
struct ContourPoint {
    Line line;
    Place place;
    double radius = 0;
    std::optional<Notch> notch;
    std::optional<Boundary> boundary;  ///< In a cross-section only.
    std::vector<Bevel> bevels;

    bool operator==(const ContourPoint&) const = default;
};

struct Cut {
    Line line;
    Point3 point;
    Point3 normal;  ///< Out of the material.

    bool operator==(const Cut&) const = default;
};

struct LengthTolerance {
    Line line;
    double maximum = 0;
    double minimum = 0;

    bool operator==(const LengthTolerance&) const = default;
};

struct CamberPoint {
    Line line;
    Place place;

    bool operator==(const CamberPoint&) const = default;
};

struct Bend {
    Line line;
    Point from;
    Point to;
    double angle = 0;
    std::optional<double> radius;

    bool operator==(const Bend&) const = default;
};

struct Information {
    Line line;
    std::string label;
    std::string content;

    bool operator==(const Information&) const = default;
};

/// A plane has three: its origin, and the points 100 mm along its x and y axis.
struct PlanePoint {
    Line line;
    Point3 point;

    bool operator==(const PlanePoint&) const = default;
};

/// A line of an unknown block, as it stands.
struct UnknownLine {
    Line line;
    std::string text;

    bool operator==(const UnknownLine&) const = default;
};

// The blocks

enum class BlockKind : std::uint8_t {
    holes,
    marks,
    outer_contour,
    inner_contour,
    powder,
    punch,
    cuts,
    tolerance,
    camber,
    section,
    bends,
    information,
    plane,
    unknown,
};

/// What the two letters of a block code say.
struct BlockCode {
    BlockKind kind = BlockKind::unknown;
    std::optional<int> plane;  ///< The plane that the block defines or lies on.
    std::string unknown_letters;

    /// Letters that the standard does not define give BlockKind::unknown.
    static BlockCode of(std::string_view letters);

    /// Of a plane's number only the last digit is written.
    std::string letters() const;

    bool is_contour() const { return kind == BlockKind::outer_contour || kind == BlockKind::inner_contour; }
    bool is_scribing() const { return kind == BlockKind::powder || kind == BlockKind::punch; }
    bool operator==(const BlockCode&) const = default;
};

/// A damaged block lost a line that could not be read, so rules about the block as a whole pass it by.
enum class Integrity : std::uint8_t { whole, damaged };

struct Block {
    Line line;
    BlockCode code;
    Integrity integrity = Integrity::whole;
    std::variant<std::monostate, std::vector<Hole>, std::vector<Mark>, std::vector<ContourPoint>, std::vector<Cut>,
                 std::vector<LengthTolerance>, std::vector<CamberPoint>, std::vector<Bend>, std::vector<Information>,
                 std::vector<PlanePoint>, std::vector<UnknownLine>>
        items;

    bool empty() const { return std::holds_alternative<std::monostate>(items); }

    /// Empty for a block of another kind.
    template <typename Item>
    std::span<const Item> all() const {
        const auto* list = std::get_if<std::vector<Item>>(&items);
        return list != nullptr ? std::span<const Item>(*list) : std::span<const Item>();
    }

    template <typename Item>
    Item& add(Item item) {
        if (empty()) {
            items.emplace<std::vector<Item>>().reserve(8);
        }
        return std::get<std::vector<Item>>(items).emplace_back(std::move(item));
    }

    bool operator==(const Block&) const = default;
};

struct Part {
    Edition edition = Edition::seventh;
    Header header;
    std::vector<Block> blocks;
    Line end;  ///< EN
    Comments closing_comments;
    std::vector<Origin> unread;  ///< Text that the model does not hold, since it could not be read.

    /// The items of all blocks, in the order of the file.
    template <typename Item>
    std::vector<const Item*> all() const {
        std::vector<const Item*> items;
        for (const Block& block : blocks) {
            for (const Item& item : block.all<Item>()) {
                items.push_back(&item);
            }
        }
        return items;
    }

    /// The first block of this kind, or null.
    const Block* find(BlockKind kind) const;

    bool operator==(const Part&) const = default;
};

}  // namespace cadconform::dstv
