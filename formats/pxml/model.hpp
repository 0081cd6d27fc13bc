#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/findings/findings.hpp"
#include "core/platform/arena.hpp"
#include "formats/pxml/tag.hpp"
#include "formats/xml/tags.hpp"

// A PXML document is a tree of rows. formats/pxml/tables.hpp says what a row of each table may hold.

namespace cadconform::pxml {

using xml::strip;

enum class Storage : std::uint8_t {
    attribute,
    element,
    other_attribute,  ///< No standard tag. Its text is its name, an equals sign and its value.
    other_element,    ///< No standard tag. Its text is its XML.
    comment,          ///< Among the fields of its item.
    comment_before,   ///< Before its item's start tag.
    comment_last,     ///< Before its item's end tag.
};

struct Field {
    std::string_view text;  ///< UTF-8, without escapes. It lies in the model's arena.
    Origin origin;          ///< The whole element or attribute; for a comment, its item's start tag.
    Tag tag;
    Storage storage = Storage::element;
    bool is_readable = true;  ///< If not, the reader has said why, and only the writer looks at it.

    /// The name of an attribute or element, standard or not.
    std::string_view name() const;

    /// The text without the white space around it.
    std::string_view word() const { return strip(text); }

    /// Readable and not empty (1.6).
    bool is_set() const { return is_readable && !word().empty(); }

    /// Set to something other than the default of its type (1.2). Zero-padded codes count as 0.
    bool says_something() const;

    friend bool operator==(const Field&, const Field&) = default;
};

/// One row of a table, such as a Bar.
struct Item {
    Tag table;
    bool is_damaged = false;   ///< One of its own values, or its end, could not be read.
    bool is_imported = false;  ///< It was read from BVBS or UNICAM, so its places hold no XML.
    Origin origin;             ///< The start tag.
    Origin whole;
    std::pmr::vector<Field> fields;  ///< In the order of the file.
    std::pmr::vector<Item> items;    ///< Sorted by table, and within a table in the order of the file.

    /// The field, if it is set.
    const Field* find(Tag tag) const;

    /// Whether the field is written at all, even if empty or unreadable.
    bool mentions(Tag tag) const;

    // A field that is not set has the default of its type. Integers have none (1.2).
    std::string_view text(Tag tag) const;
    double number(Tag tag) const;
    bool flag(Tag tag) const;
    std::optional<std::int64_t> integer(Tag tag) const;

    /// Where the field stands, or else the start tag.
    Span place_of(Tag tag) const;

    std::span<const Item> all(Tag child_table) const;

    /// Whether nothing in it is damaged, at any depth.
    bool is_sound() const;

    /// Restores the order of `items` after some were appended.
    void sort_items();

    friend bool operator==(const Item&, const Item&) = default;
};

struct Model {
    Arena arena;  ///< Holds the text and the lists of the items, so it comes first.
    Item root;
    std::vector<Item> included_headers;  ///< The DocInfo of each included file, which a merge leaves behind.
    std::vector<Remark> unread;          ///< What the model lacks of the files.
    std::vector<Remark> unmapped;        ///< What it has of a BVBS or UNICAM file only as an internal attribute.
    bool has_includes = false;
};

/// The parts between separators, stripped. An empty text has one empty part.
std::vector<std::string_view> split_at(std::string_view text, char separator);

}  // namespace cadconform::pxml
