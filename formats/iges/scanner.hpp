#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/iges/file.hpp"
#include "formats/iges/reporter.hpp"

namespace cadconform::iges {

/// For `syntax::number_notation`: one finding for all values that are written as a `token` and should not be.
Fault notation_fault(Token token);

/// What the grammar saw in a field.
struct Lexeme;

/// Splits free-format records into values. It stops at a fault after which the fields cannot be told apart.
class Scanner {
public:
    Scanner(const File& file, Dialect dialect, Reporter& reporter)
        : file_(file), dialect_(dialect), reporter_(reporter) {}

    /// Fills `list` with the text of an entity's parameters, or for no entity with that of the global section.
    void join(const Entity* entity, ValueList& list);

    /// Fills in the values of the list that was joined last.
    void scan(Delimiters delimiters, ValueList& list);

    /// Reads the field at the start of `rest`, and any plain numbers before it. Returns the distance to its delimiter.
    std::optional<std::size_t> read_fields(std::string_view rest, std::vector<Value>& values);

private:
    /// Where a record's data lies in the joined text and in the file.
    struct Piece {
        std::size_t end;
        Offset file_end;
    };

    Offset offset_of(std::size_t position);
    Span span_of(std::size_t begin, std::size_t end);
    bool is_delimiter(char character) const;
    Reporter& damage_reporter();

    /// Reads the plain decimals that a comma follows, up to the end of their record. Returns the place after them.
    std::size_t read_plain_numbers(std::size_t position, std::vector<Value>& values);

    // Each reads from `begin`, and returns the place of the delimiter that follows or nothing.
    std::optional<std::size_t> read_field(std::size_t begin, Value& value);
    std::optional<std::size_t> read_string(std::size_t begin, const Lexeme& lexeme, Value& value);
    std::optional<std::size_t> read_irregular(std::size_t begin, Value& value);

    const File& file_;
    Dialect dialect_;
    Reporter& reporter_;
    MutedReporter muted_;
    const Entity* entity_ = nullptr;
    bool has_shifted_record_ = false;
    Delimiters delimiters_;
    std::string_view text_;
    std::vector<Piece> pieces_;
    std::size_t piece_ = 0;
};

/// The delimiters that the text of a global section opens with; nothing if it opens in none of the four ways.
std::optional<Delimiters> scan_delimiters(std::string_view text);

/// Whether the text has the shape YYMMDD.HHNNSS or YYYYMMDD.HHNNSS.
bool is_date_shaped(std::string_view text);

}  // namespace cadconform::iges
