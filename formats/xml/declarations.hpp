#pragma once

#include <cstddef>
#include <deque>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <xercesc/framework/psvi/XSModel.hpp>

// What an XSD declares, in plain terms. Xerces decides whether a file is valid; this tells where and why it is not.

namespace cadconform::xml {

struct ValueType {
    xercesc::XSSimpleTypeDefinition* definition = nullptr;

    bool accepts(std::string_view value) const;

    /// "a number from 0", "one of l, r".
    std::string describe() const;
};

struct AttributeDeclaration {
    std::string name;
    ValueType type;
    bool is_required = false;
};

struct Occurrences {
    static constexpr std::size_t unbounded = std::numeric_limits<int>::max();

    std::size_t least = 0;
    std::size_t most = 0;
};

struct ElementType {
    struct Child {
        std::string_view name;
        std::u16string units;  ///< The name as Xerces gives it.
        const ElementType* type = nullptr;
        Occurrences occurrences;
    };

    ValueType value;  ///< Without a definition for an element that holds no value.
    std::vector<AttributeDeclaration> attributes;
    std::vector<Child> children;  ///< In the order of the schema.

    std::vector<std::string_view> child_names() const;
};

class Declarations {
public:
    explicit Declarations(xercesc::XSModel& model);

    /// Its children are the schema's global elements.
    const ElementType& document() const { return document_; }

private:
    using Counts = std::map<std::string_view, Occurrences>;

    const ElementType* type_of(xercesc::XSTypeDefinition& definition);
    std::string_view add_child(ElementType& parent, xercesc::XSElementDeclaration& declaration);
    Counts add_children(ElementType& parent, xercesc::XSParticle& particle);

    ElementType document_;
    std::map<const xercesc::XSTypeDefinition*, ElementType> types_;
    std::deque<std::string> names_;
};

}  // namespace cadconform::xml
