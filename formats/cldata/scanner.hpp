#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/text/source.hpp"
#include "formats/cldata/command.hpp"

// Runs the grammars. Results are views of the scanned text, and their storage is used again for the next line.

namespace cadconform::cldata {

/// The columns that APT has read since it came on cards.
inline constexpr std::size_t card_width = 72;

/// A statement or a comment of APT text.
struct AptEntry {
    enum class Kind : std::uint8_t {
        statement,
        unfinished,        ///< A statement within which the text ends.
        comment,           ///< On a line of its own, or within a statement.
        trailing_comment,  ///< After a statement.
    };

    Kind kind = Kind::statement;
    std::string_view text;   ///< Its lines joined, without the marks of comments and continuations.
    std::string_view place;  ///< Where it stands in the scanned text.
    bool is_continued = false;
};

/// Hands each entry to `take` until that returns false. The dialect says whether free text is continued.
void scan_apt(std::string_view text, Dialect dialect, const std::function<bool(const AptEntry&)>& take);

/// Whether the line starts a statement of free text, such as PPRINT.
bool opens_text_statement(std::string_view line);

/// Whether an item of a list is a word, a name, quoted text or empty, and so no damaged number or open quote.
bool is_apt_name(std::string_view item);

/// Without a first N10 and its comma.
std::string_view without_label(std::string_view line);

struct Statement {
    std::string_view major;  ///< Empty for a bare row of values.
    std::vector<Argument> arguments;

    /// Whether the list is three or more pairs of a whole number and the digits of its fraction.
    bool has_decimal_commas() const;

    /// The same, where one digit is enough for a fraction.
    bool may_have_decimal_commas() const;
    bool has_decimal_points() const;
    bool has_adjacent_numbers() const;

    /// A lost line end or a stray $ makes a GOTO part of the statement before it.
    bool swallows_motion() const;
};

bool scan_statement(std::string_view text, Statement& statement);

/// The words and numbers of a statement, without its punctuation.
std::vector<Argument> scan_geometry(std::string_view text);

struct ListedWord {
    Word value;  ///< Blank for characters.
    std::string_view escaped;
};

struct ListedLine {
    std::string_view place;  ///< In the source's text.
    std::vector<ListedWord> words;
    std::optional<std::string_view> comment;
    std::optional<std::string_view> unread;  ///< From the first word that cannot be read.
};

/// Hands each line of `text`, which is part of the source's, to `take` until that returns false.
void scan_listing(const Source& source, std::string_view text, const std::function<bool(const ListedLine&)>& take);

}  // namespace cadconform::cldata
