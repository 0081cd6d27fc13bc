#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xml/parser.hpp"

namespace cadconform::xnc {

/// An XNC element. Its `extension` children are held as what they say.
struct Node {
    std::string name;
    Span span;  ///< Its start tag.
    std::vector<xml::Attribute> attributes;
    std::vector<Located<std::string>> comments;
    std::vector<Node> children;
    bool has_unknown_child = false;
    Span whole;  ///< From its start tag to its end tag.

    /// The attribute, if it is there, valid or not.
    const xml::Attribute* attribute(std::string_view wanted) const;
    const Node* child(std::string_view wanted) const;

    Node& set(std::string_view attribute_name, std::string_view value);
    Node& set(std::string_view attribute_name, double value);
};

struct Tree {
    std::optional<Node> root;    ///< Nothing if the file could not be read to its end.
    std::vector<Span> left_out;  ///< Unknown elements and attributes, and invalid values.
};

/// Takes out an element or attribute, with the white space before it.
Edit removal(const Source& source, Span span);

/// Validates the file against the schema as it reads it.
Tree read_tree(Source& source, const Limits& limits, Findings& findings);

/// In ISO-8859-1.
std::string write_tree(const Node& root);

}  // namespace cadconform::xnc
