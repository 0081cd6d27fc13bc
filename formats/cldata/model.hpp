#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/point.hpp"
#include "core/platform/memory.hpp"
#include "core/text/names.hpp"
#include "core/text/span.hpp"
#include "formats/cldata/standard.hpp"

// The logical records of ISO 3592, valid or not, whichever carrier they came in. A tool path has millions of words,
// so a program keeps them in one array and hands out views.

namespace cadconform::cldata {

enum class Carrier : std::uint8_t { apt, listing, aptos, fortran_little_endian, fortran_big_endian };
inline constexpr auto carrier_names = names<Carrier>("apt", "cl-listing", "aptos", "fortran-le", "fortran-be");

enum class Dialect : std::uint8_t { generic, creo, catia, nx, solidworks, ncl, camworks, makino };
inline constexpr auto dialect_names =
    names<Dialect>("", "Creo", "CATIA", "NX", "SolidWorks CAM", "NCL", "CAMWorks", "Makino");

/// How the tool runs about the axis that a CIRCLE statement gives. In a record it runs counter-clockwise.
enum class ArcSense : std::uint8_t {
    counter_clockwise,
    clockwise,
    named,    ///< Each statement says which.
    assumed,  ///< Counter-clockwise, for want of any sign.
};

enum class WordType : std::uint8_t { integer, real, text };
inline constexpr auto word_type_names = names<WordType>("an integer", "a real", "characters");

/// Beyond this a number is no measurement, and geometry on it could overflow.
inline constexpr double largest_real = 1e15;

/// A logical word in eight bytes: a real as itself, and the other types as bit patterns that would be NaNs.
class Word {
public:
    static constexpr std::size_t longest_text = 0xFFFF;

    static constexpr Word integer(std::int32_t value) { return Word(integer_tag | static_cast<std::uint32_t>(value)); }
    static Word real(double value) { return Word(std::isnan(value) ? plain_nan : std::bit_cast<std::uint64_t>(value)); }

    /// Six blanks, with which every program's text begins.
    static constexpr Word blank() { return text_at(0, characters_in_word); }

    constexpr WordType type() const {
        if (bits_ < integer_tag) {
            return WordType::real;
        }
        return bits_ < text_tag ? WordType::integer : WordType::text;
    }

    constexpr std::int32_t as_integer() const { return static_cast<std::int32_t>(static_cast<std::uint32_t>(bits_)); }

    /// The value of a real or an integer; 0 for characters.
    constexpr double as_number() const {
        if (type() == WordType::real) {
            return std::bit_cast<double>(bits_);
        }
        return type() == WordType::integer ? as_integer() : 0;
    }

private:
    friend class Program;
    friend class Record;

    static constexpr std::uint64_t plain_nan = 0x7FF8ULL << 48U;
    static constexpr std::uint64_t integer_tag = 0xFFFEULL << 48U;
    static constexpr std::uint64_t text_tag = 0xFFFFULL << 48U;

    explicit constexpr Word(std::uint64_t bits) : bits_(bits) {}
    static constexpr Word text_at(std::uint64_t offset, std::uint64_t size) {
        return Word(text_tag | (size << 32U) | offset);
    }
    std::string_view text_in(std::string_view pool) const {
        return pool.substr(static_cast<std::uint32_t>(bits_), (bits_ >> 32U) & longest_text);
    }

    std::uint64_t bits_;
};

/// A view of one record, valid until its program grows. Words are numbered from 1, as in the standard.
class Record {
public:
    Record() = default;
    Record(std::span<const Word> words, std::string_view pool, Span span) : words_(words), pool_(pool), span_(span) {}

    std::size_t size() const { return words_.size(); }
    Span span() const { return span_; }

    /// Stands for text or bytes that could not be read.
    bool is_unread() const { return words_.empty(); }

    /// Not in the file, but meant by its dialect.
    bool is_implied() const { return span_.empty(); }

    Word operator[](std::size_t number) const { return words_[number - 1]; }
    bool has(std::size_t number, WordType type) const { return number <= size() && (*this)[number].type() == type; }

    /// Nothing if the word is absent or no integer.
    std::optional<std::int32_t> code(std::size_t number) const {
        return has(number, WordType::integer) ? std::optional((*this)[number].as_integer()) : std::nullopt;
    }
    std::int32_t type() const { return code(2).value_or(0); }
    bool is(std::int32_t wanted_type, std::int32_t wanted_subtype) const {
        return type() == wanted_type && code(3) == wanted_subtype;
    }

    /// 0 if the word is absent.
    double real(std::size_t number) const { return number <= size() ? (*this)[number].as_number() : 0; }
    Point flat_point(std::size_t first) const { return {real(first), real(first + 1)}; }
    Point3 point(std::size_t first) const { return {real(first), real(first + 1), real(first + 2)}; }

    /// UTF-8; empty if the word is absent or a number.
    std::string_view text(std::size_t number) const {
        return has(number, WordType::text) ? (*this)[number].text_in(pool_) : std::string_view();
    }

    /// Whether the word is absent, zero or blank.
    bool is_null(std::size_t number) const;

private:
    std::span<const Word> words_;
    std::string_view pool_;
    Span span_;
};

enum class Placement : std::uint8_t { own_line, after_record };

/// What followed `$$` in a text carrier. It is no record.
struct Comment {
    std::size_t records_before = 0;
    Placement placement = Placement::own_line;
    std::string text;
    Span span;
};

class Program {
public:
    class Iterator {
    public:
        Iterator(const Program& program, std::size_t index) : program_(&program), index_(index) {}
        Record operator*() const { return (*program_)[index_]; }
        void operator++() { ++index_; }
        friend bool operator==(const Iterator&, const Iterator&) = default;

    private:
        const Program* program_;
        std::size_t index_;
    };

    Carrier carrier = Carrier::listing;
    Dialect dialect = Dialect::generic;
    ArcSense arc_sense = ArcSense::counter_clockwise;  ///< Counts only where the dialect does not settle it.
    const Unit* implied_unit = nullptr;                ///< That of a feed which comes before any UNITS.
    bool breaks_off = false;                           ///< The file ends within a record, and the reader has said so.
    std::vector<Comment> comments;

    std::size_t size() const { return entries_.size(); }
    bool empty() const { return entries_.empty(); }
    Iterator begin() const { return {*this, 0}; }
    Iterator end() const { return {*this, size()}; }
    Record back() const { return (*this)[size() - 1]; }
    Record operator[](std::size_t index) const {
        const std::size_t first = entries_[index].first_word;
        const std::size_t last = index + 1 < size() ? entries_[index + 1].first_word : words_.size();
        return {{words_.data() + first, last - first}, pool_, entries_[index].span};
    }

    /// Makes room for what a file of this many bytes usually holds.
    void reserve_for(std::size_t bytes);

    /// Starts a record without words.
    void open(Span span);

    /// Starts a record with the next sequence number, its type and further integers.
    void open_numbered(Span span, std::initializer_list<std::int32_t> integers);

    // These add to the last record.
    void add(Word word) { words_.push_back(word); }
    void add_real(double value) { add(Word::real(value)); }
    void add_point(Point3 point) {
        add_real(point.x);
        add_real(point.y);
        add_real(point.z);
    }
    void add_text(std::string_view utf8);

    /// Turns the axis of every circle in a 3000 record.
    void reverse_circles();

    /// The size of the unit until a UNITS record names one.
    double first_unit() const { return implied_unit != nullptr ? implied_unit->millimetres : 1; }

    void add_comment(std::string_view text, Placement placement, Span span);

private:
    struct Entry {
        Span span;
        std::uint32_t first_word = 0;
    };

    LargeVector<Entry> entries_;
    LargeVector<Word> words_;
    std::string pool_ = std::string(characters_in_word, ' ');
    std::int32_t numbered_ = 0;
};

/// Some records of a program: the first of them, and how many there are.
struct Places {
    Span first;
    std::size_t count = 0;

    void add(Span span) { first = count++ == 0 ? span : first; }
};

/// The size of the unit that a well-formed UNITS record declares.
double millimetres_per_unit(const Record& units);

/// A number or point as a message shows it: with at most six decimals.
std::string shown(double value);
std::string shown(Point3 point);

}  // namespace cadconform::cldata
