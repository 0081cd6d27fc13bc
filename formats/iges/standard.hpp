#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/findings/rule.hpp"

namespace cadconform::iges {

inline constexpr Standard standard{"IGES 5.3"};
inline constexpr Standard ost_standard{"OST 1 02650-88"};

enum class Dialect : std::uint8_t { iges, ost };

inline constexpr std::string_view iges_profile = "iges-5.3";
inline constexpr std::string_view quality_profile = "iges-quality";
inline constexpr std::string_view ost_profile = "ost-1-02650-88";

/// The number of a clause, in a shape that a template can take.
template <std::size_t Size>
struct ClauseNumber {
    std::array<char, Size> characters{};

    // NOLINTNEXTLINE(modernize-avoid-c-arrays): only the type of a literal carries its length.
    constexpr ClauseNumber(const char (&literal)[Size]) { std::copy_n(literal, Size, characters.begin()); }
    constexpr std::string_view view() const { return {characters.data(), Size - 1}; }
};

/// The variants of a rule that the OST states too: `.variants = in_ost<"3.2.1">`.
template <ClauseNumber Number, Severity Grade = Severity::error>
inline constexpr std::array in_ost{RuleVariant{ost_profile, Grade, {ost_standard, Number.view()}}};

/// The entity types that the program treats by name.
namespace type {
inline constexpr int null = 0;
inline constexpr int arc = 100;
inline constexpr int composite = 102;
inline constexpr int conic = 104;
inline constexpr int copious_data = 106;
inline constexpr int plane = 108;
inline constexpr int line = 110;
inline constexpr int spline_curve = 112;
inline constexpr int spline_surface = 114;
inline constexpr int point = 116;
inline constexpr int ruled_surface = 118;
inline constexpr int revolution = 120;
inline constexpr int tabulated_cylinder = 122;
inline constexpr int direction = 123;
inline constexpr int matrix = 124;
inline constexpr int b_spline_curve = 126;
inline constexpr int b_spline_surface = 128;
inline constexpr int offset_curve = 130;
inline constexpr int connect_point = 132;
inline constexpr int finite_element = 136;
inline constexpr int offset_surface = 140;
inline constexpr int boundary = 141;
inline constexpr int curve_on_surface = 142;
inline constexpr int bounded_surface = 143;
inline constexpr int trimmed_surface = 144;
inline constexpr int nodal_results = 146;
inline constexpr int element_results = 148;
inline constexpr int block = 150;
inline constexpr int extrusion = 164;
inline constexpr int boolean_tree = 180;
inline constexpr int solid_assembly = 184;
inline constexpr int b_rep_solid = 186;
inline constexpr int plane_surface = 190;
inline constexpr int cylindrical_surface = 192;
inline constexpr int conical_surface = 194;
inline constexpr int spherical_surface = 196;
inline constexpr int toroidal_surface = 198;
inline constexpr int curve_dimension = 204;
inline constexpr int flag_note = 208;
inline constexpr int note = 212;
inline constexpr int new_note = 213;
inline constexpr int leader = 214;
inline constexpr int hatched_area = 230;
inline constexpr int associativity_definition = 302;
inline constexpr int line_font = 304;
inline constexpr int macro_definition = 306;
inline constexpr int subfigure = 308;
inline constexpr int colour = 314;
inline constexpr int units = 316;
inline constexpr int network_subfigure = 320;
inline constexpr int attribute_table = 322;
inline constexpr int associativity = 402;
inline constexpr int drawing = 404;
inline constexpr int property = 406;
inline constexpr int subfigure_instance = 408;
inline constexpr int view = 410;
inline constexpr int rectangular_array = 412;
inline constexpr int circular_array = 414;
inline constexpr int external_reference = 416;
inline constexpr int network_instance = 420;
inline constexpr int solid_instance = 430;
inline constexpr int vertex_list = 502;
inline constexpr int edge_list = 504;
inline constexpr int loop = 508;
inline constexpr int face = 510;
inline constexpr int shell = 514;
}  // namespace type

/// Digits 3 and 4 of the status. They are no enumeration, since files hold other values too.
namespace subordination {
inline constexpr int independent = 0;
inline constexpr int physical = 1;
inline constexpr int logical = 2;
inline constexpr int both = 3;
}  // namespace subordination

/// Digits 5 and 6 of the status.
namespace use {
inline constexpr int geometry = 0;
inline constexpr int annotation = 1;
inline constexpr int definition = 2;
inline constexpr int other = 3;
inline constexpr int position = 4;
inline constexpr int parametric = 5;
inline constexpr int construction = 6;
}  // namespace use

constexpr bool is_dimension(int type_number) {
    constexpr std::array dimensions{202, 204, 206, 216, 218, 220, 222};
    return std::ranges::binary_search(dimensions, type_number);
}

/// The plane, cylinder, cone, sphere and torus that a point and directions define.
constexpr bool is_analytic_surface(int type_number) {
    return type_number >= type::plane_surface && type_number <= type::toroidal_surface;
}

constexpr bool is_annotation(int type_number) {
    return type_number >= 200 && type_number < type::associativity_definition;
}

constexpr bool is_subfigure(int type_number) {
    return type_number == type::subfigure || type_number == type::network_subfigure;
}

/// Types and forms from 5001 to 9999 are for implementors to define.
constexpr bool is_private(int number) {
    return number >= 5001 && number <= 9999;
}

constexpr bool is_macro_instance(int type_number) {
    return (type_number >= 600 && type_number <= 699) || (type_number >= 10000 && type_number <= 99999);
}

}  // namespace cadconform::iges
