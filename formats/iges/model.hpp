#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "core/findings/findings.hpp"
#include "formats/iges/file.hpp"

// The whole content of a file, free of its records: what the writer takes. Text keeps the file's bytes, since IGES
// names no encoding and counts strings and columns in bytes.

namespace cadconform::iges {

struct Real {
    double value = 0;
    bool is_double = false;

    friend bool operator==(Real, Real) = default;
};

/// The `number` of an Item, negated where the field holds it so.
struct Pointer {
    int number = 0;

    friend bool operator==(Pointer, Pointer) = default;
};

/// The first alternative is an empty field.
using Parameter = std::variant<std::monostate, std::int64_t, Real, std::string, Pointer>;

/// A free-format list.
struct Content {
    std::vector<Parameter> parameters;

    /// Whole records after the parameters: comments, or in place of any parameters what could not be split into them.
    std::vector<std::string> records;

    friend bool operator==(const Content&, const Content&) = default;
};

struct Item {
    int number = 0;  ///< What pointers call it. The writer numbers the items afresh.
    Directory directory;
    std::string reserved;  ///< Directory fields 16 and 17.
    std::string label;
    Content content;  ///< Its first parameter is the entity type.

    friend bool operator==(const Item&, const Item&) = default;
};

struct Model {
    std::vector<std::string> start;
    Delimiters delimiters;
    Content global;  ///< Its first two parameters name the delimiters.
    std::vector<Item> items;

    friend bool operator==(const Model&, const Model&) = default;
};

/// Decodes every entity, and adds to `losses` what a model cannot hold.
Model load(const File& file, std::vector<Remark>& losses);

}  // namespace cadconform::iges
