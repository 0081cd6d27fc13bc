#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "core/platform/memory.hpp"
#include "core/text/names.hpp"
#include "core/text/source.hpp"
#include "formats/iges/layout.hpp"

// A file as the reader leaves it: an index of its text. Parameters are decoded one entity at a time, as they are
// needed, which keeps the memory of a check below twice the file's size.

namespace cadconform::iges {

enum class Section : std::uint8_t { start, global, directory, parameter, terminate };
inline constexpr std::string_view section_letters = "SGDPT";
inline constexpr auto section_names = names<Section>("start", "global", "directory", "parameter", "terminate");

inline constexpr std::size_t record_columns = 80;
inline constexpr std::size_t data_columns = 72;
inline constexpr std::size_t parameter_columns = 64;
inline constexpr std::size_t field_columns = 8;
inline constexpr int largest_pointer = 9'999'999;

struct Record {
    Offset begin = 0;
    std::uint16_t width = 0;        ///< The bytes before the section letter.
    std::uint8_t number_width = 0;  ///< The bytes of the sequence number.
    bool is_aligned = true;         ///< Whether the section letter is in column 73.

    Span data() const { return {begin, begin + width}; }
    Span number() const { return {begin + width + 1, begin + width + 1 + number_width}; }
    Span whole() const { return {begin, number().end}; }
};

enum class Token : std::uint8_t { empty, integer, real, string };
inline constexpr auto token_names = names<Token>("empty", "an integer", "a real", "a string");

struct Value {
    double number = 0;
    Span span;
    const Field* field = nullptr;  ///< Set when a layout has been walked.
    Offset text_begin = 0;         ///< Of a string, in the text of its list.
    Offset text_size = 0;
    Token token = Token::empty;
    bool is_double = false;  ///< Whether its exponent is written with D.
};

/// The values of the global section or of one entity, up to the record delimiter.
struct ValueList {
    std::vector<Value> values;
    std::string text;  ///< The data of the records, joined.
    Span terminator;
    bool is_whole = false;  ///< If not, `values` holds those before the fault.

    std::string_view text_of(const Value& value) const {
        return std::string_view(text).substr(value.text_begin, value.text_size);
    }
};

struct Delimiters {
    char parameter = ',';
    char record = ';';

    friend bool operator==(Delimiters, Delimiters) = default;
};

struct Unit {
    std::string_view symbol = "units";
    double millimetres = 1;
};

/// What the global section says about the rest of the file.
struct Global {
    static constexpr double unlimited = std::numeric_limits<double>::infinity();

    std::optional<Delimiters> delimiters = Delimiters{};  ///< Without them no parameters can be read.
    ValueList list;
    std::string system;
    double largest_integer = unlimited;
    double largest_single = unlimited;
    double largest_double = unlimited;
    double scale = 1;
    Unit unit;
    double line_weights = unlimited;
    std::optional<double> resolution;
    std::optional<Located<double>> largest_coordinate;
    bool is_older = false;  ///< Whether it declares a version before 5.3.

    /// A length on the part, in the file's coordinates.
    double from_millimetres(double size) const { return size * scale / unit.millimetres; }
};

/// The fields of a directory entry that describe its entity. The others only say where things are in the file.
struct Directory {
    int type_number = 0;
    int structure = 0;
    int line_font = 0;
    int level = 0;
    int view = 0;
    int matrix = 0;
    int label_display = 0;
    int status = 0;
    int line_weight = 0;
    int colour = 0;
    int form = 0;
    int subscript = 0;

    int blanking() const { return status / 1'000'000; }
    int subordination() const { return status / 10'000 % 100; }
    int use() const { return status / 100 % 100; }
    int hierarchy() const { return status % 100; }

    /// An entity that is marked as only logically dependent is not moved by its parent's matrix.
    bool moves_with_parent() const { return subordination() != subordination::logical; }

    friend bool operator==(const Directory&, const Directory&) = default;
};

/// How a directory field holds a pointer.
enum class Pointing : std::uint8_t { never, always, if_negative };

struct DirectoryField {
    int number;
    std::string_view name;
    int Directory::* member;
    Pointing pointing = Pointing::never;

    /// The D number that the field names in this entry, or 0.
    constexpr int pointer_in(const Directory& directory) const {
        const int value = directory.*member;
        if (pointing == Pointing::if_negative) {
            return std::max(-value, 0);
        }
        return pointing == Pointing::always ? value : 0;
    }
};

namespace field {
inline constexpr DirectoryField type_number{1, "entity type", &Directory::type_number};
inline constexpr DirectoryField structure{3, "structure", &Directory::structure, Pointing::if_negative};
inline constexpr DirectoryField line_font{4, "line font", &Directory::line_font, Pointing::if_negative};
inline constexpr DirectoryField level{5, "level", &Directory::level, Pointing::if_negative};
inline constexpr DirectoryField view{6, "view", &Directory::view, Pointing::always};
inline constexpr DirectoryField matrix{7, "matrix", &Directory::matrix, Pointing::always};
inline constexpr DirectoryField label_display{8, "label display", &Directory::label_display, Pointing::always};
inline constexpr DirectoryField status{9, "status", &Directory::status};
inline constexpr DirectoryField line_weight{12, "line weight", &Directory::line_weight};
inline constexpr DirectoryField colour{13, "colour", &Directory::colour, Pointing::if_negative};
inline constexpr DirectoryField form{15, "form", &Directory::form};
inline constexpr DirectoryField subscript{19, "subscript", &Directory::subscript};

inline constexpr std::array all{type_number,   structure, line_font,   level,  view, matrix,
                                label_display, status,    line_weight, colour, form, subscript};

// Those that are no part of a Directory.
inline constexpr int first_record = 2;
inline constexpr int second_type = 11;
inline constexpr int record_count = 14;
inline constexpr int first_reserved = 16;
inline constexpr int second_reserved = 17;
inline constexpr int label = 18;
}  // namespace field

struct Entity {
    Directory directory;
    int number = 0;                     ///< What pointers call it: the number of its first directory record.
    std::uint32_t record = 0;           ///< The index of that record.
    std::uint32_t first_parameter = 0;  ///< The index of its first parameter record.
    std::uint32_t parameter_count = 0;  ///< The records that were found to be its own.
    const Layout* layout = nullptr;
    bool is_read = false;  ///< Whether its directory entry could be read.

    int type() const { return directory.type_number; }
    int form() const { return directory.form; }
};

struct File {
    const Source* source = nullptr;
    Dialect dialect = Dialect::iges;
    std::array<std::vector<Record>, 5> sections;
    bool counts_characters = false;  ///< Whether columns and strings are counted in UTF-8 characters, not in bytes.
    Global global;
    LargeVector<Entity> entities;              ///< In the order of their numbers.
    std::vector<std::uint32_t> record_owners;  ///< For each parameter record, the index of its entity or `no_entity`.
    std::vector<Span> unread;                  ///< What belongs to no section or entity.

    static constexpr std::uint32_t no_entity = std::numeric_limits<std::uint32_t>::max();

    bool is_ost() const { return dialect == Dialect::ost; }
    std::string_view standard_name() const { return is_ost() ? ost_standard.name : standard.name; }
    bool is_cut_short() const { return records(Section::terminate).empty(); }
    std::string_view text(Span span) const { return source->slice(span); }
    const std::vector<Record>& records(Section section) const { return sections[static_cast<std::size_t>(section)]; }
    std::uint32_t index_of(const Entity& entity) const { return static_cast<std::uint32_t>(&entity - entities.data()); }

    std::span<const Record> parameter_records(const Entity& entity) const {
        return std::span(records(Section::parameter)).subspan(entity.first_parameter, entity.parameter_count);
    }

    /// The entity that a pointer names.
    const Entity* find(double pointer) const;

    /// The entity whose directory or parameter records hold this place.
    const Entity* entity_at(Offset offset) const;

    /// Columns 1 to 64 of a parameter record.
    Span parameters_in(const Record& record) const;

    /// The parameter records of an entity that has any.
    Span parameter_span(const Entity& entity) const;

    /// The eight columns of a directory field of an entity that was read.
    Span field_span(const Entity& entity, int number) const;

    /// The same without the blanks around its value.
    Span value_span(const Entity& entity, int number) const;
};

}  // namespace cadconform::iges

/// "circular arc (100) D33".
template <>
struct fmt::formatter<cadconform::iges::Entity> {
    static constexpr auto parse(format_parse_context& context) { return context.begin(); }
    static auto format(const cadconform::iges::Entity& entity, format_context& context) {
        if (!entity.is_read) {
            return fmt::format_to(context.out(), "entity D{}", entity.number);
        }
        return fmt::format_to(context.out(), "{} ({}) D{}", cadconform::iges::name_of_type(entity.type()),
                              entity.type(), entity.number);
    }
};
