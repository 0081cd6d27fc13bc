#include "formats/xml/declarations.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <xercesc/framework/psvi/XSAttributeDeclaration.hpp>
#include <xercesc/framework/psvi/XSAttributeUse.hpp>
#include <xercesc/framework/psvi/XSComplexTypeDefinition.hpp>
#include <xercesc/framework/psvi/XSElementDeclaration.hpp>
#include <xercesc/framework/psvi/XSModelGroup.hpp>
#include <xercesc/framework/psvi/XSNamedMap.hpp>
#include <xercesc/framework/psvi/XSParticle.hpp>
#include <xercesc/framework/psvi/XSSimpleTypeDefinition.hpp>
#include <xercesc/validators/datatype/DatatypeValidator.hpp>

#include "formats/xml/xerces.hpp"

namespace cadconform::xml {
namespace {

using Simple = xercesc::XSSimpleTypeDefinition;

/// Calls `visit` for each element of one of Xerces' lists, which may be null.
void for_each_in(auto* list, const auto& visit) {
    for (XMLSize_t index = 0; list != nullptr && index < list->size(); ++index) {
        visit(*list->elementAt(index));
    }
}

bool derives_from(Simple& type, const char16_t* built_in) {
    return type.derivedFrom(u"http://www.w3.org/2001/XMLSchema", built_in);
}

std::string describe_number(Simple& type) {
    std::string text = derives_from(type, u"integer") ? "a whole number" : "a number";
    const auto add = [&](Simple::FACET facet, std::string_view words) {
        const std::string limit = type.isDefinedFacet(facet) ? to_utf8(type.getLexicalFacetValue(facet)) : "";
        // A limit that no real value comes near would only distract.
        if (!limit.empty() && limit.size() < 12) {
            text += fmt::format(" {} {}", words, limit);
        }
    };
    add(Simple::FACET_MININCLUSIVE, "from");
    add(Simple::FACET_MINEXCLUSIVE, "above");
    add(Simple::FACET_MAXINCLUSIVE, "up to");
    add(Simple::FACET_MAXEXCLUSIVE, "below");
    return text;
}

std::size_t capped(std::size_t count) {
    return std::min(count, Occurrences::unbounded);
}

}  // namespace

bool ValueType::accepts(std::string_view value) const {
    try {
        definition->getDatatypeValidator()->validate(to_utf16(value).c_str());
        return true;
    } catch (const xercesc::XMLException&) {
        return false;
    }
}

std::string ValueType::describe() const {
    std::vector<std::string> words;
    for_each_in(definition->getLexicalEnumeration(), [&](const XMLCh& first) { words.push_back(to_utf8(&first)); });
    if (!words.empty()) {
        return fmt::format("{}{}", words.size() > 1 ? "one of " : "", fmt::join(words, ", "));
    }
    if (definition->getVariety() == Simple::VARIETY_UNION) {
        for_each_in(definition->getMemberTypes(), [&](Simple& each) { words.push_back(ValueType{&each}.describe()); });
        return fmt::to_string(fmt::join(words, ", or "));
    }
    if (definition->getNumeric() || derives_from(*definition, u"decimal")) {
        return describe_number(*definition);
    }
    if (definition->isDefinedFacet(Simple::FACET_LENGTH) &&
        to_utf8(definition->getLexicalFacetValue(Simple::FACET_LENGTH)) == "0") {
        return "nothing";
    }
    if (derives_from(*definition, u"boolean")) {
        return "true, false, 1 or 0";
    }
    return definition->getAnonymous() ? "a value of the form that the schema gives"
                                      : fmt::format("a value of type {}", to_utf8(definition->getName()));
}

std::vector<std::string_view> ElementType::child_names() const {
    std::vector<std::string_view> names(children.size());
    std::ranges::transform(children, names.begin(), &Child::name);
    return names;
}

Declarations::Declarations(xercesc::XSModel& model) {
    auto& globals = *model.getComponents(xercesc::XSConstants::ELEMENT_DECLARATION);
    for (XMLSize_t index = 0; index < globals.getLength(); ++index) {
        add_child(document_, *static_cast<xercesc::XSElementDeclaration*>(globals.item(index)));
    }
}

const ElementType* Declarations::type_of(xercesc::XSTypeDefinition& definition) {
    const auto [entry, is_new] = types_.try_emplace(&definition);
    ElementType& type = entry->second;
    if (!is_new) {
        return &type;
    }
    if (definition.getTypeCategory() == xercesc::XSTypeDefinition::SIMPLE_TYPE) {
        type.value = {static_cast<Simple*>(&definition)};
        return &type;
    }
    auto& complex = static_cast<xercesc::XSComplexTypeDefinition&>(definition);
    type.value = {complex.getSimpleType()};
    for_each_in(complex.getAttributeUses(), [&](xercesc::XSAttributeUse& use) {
        xercesc::XSAttributeDeclaration& attribute = *use.getAttrDeclaration();
        type.attributes.push_back({to_utf8(attribute.getName()), {attribute.getTypeDefinition()}, use.getRequired()});
    });
    std::ranges::sort(type.attributes, {}, &AttributeDeclaration::name);
    if (xercesc::XSParticle* particle = complex.getParticle()) {
        for (const auto& [name, occurrences] : add_children(type, *particle)) {
            std::ranges::find(type.children, name, &ElementType::Child::name)->occurrences = occurrences;
        }
    }
    return &type;
}

std::string_view Declarations::add_child(ElementType& parent, xercesc::XSElementDeclaration& declaration) {
    const std::string_view name = names_.emplace_back(to_utf8(declaration.getName()));
    if (std::ranges::find(parent.children, name, &ElementType::Child::name) == parent.children.end()) {
        const ElementType* type = type_of(*declaration.getTypeDefinition());
        parent.children.push_back({name, declaration.getName(), type});
    }
    return name;
}

Declarations::Counts Declarations::add_children(ElementType& parent, xercesc::XSParticle& particle) {
    Counts counts;
    if (xercesc::XSElementDeclaration* element = particle.getElementTerm()) {
        counts[add_child(parent, *element)] = {1, 1};
    } else if (xercesc::XSModelGroup* group = particle.getModelGroupTerm()) {
        const bool is_choice = group->getCompositor() == xercesc::XSModelGroup::COMPOSITOR_CHOICE &&
                               group->getParticles() != nullptr && group->getParticles()->size() > 1;
        for_each_in(group->getParticles(), [&](xercesc::XSParticle& member) {
            for (const auto& [name, each] : add_children(parent, member)) {
                Occurrences& total = counts[name];
                total = is_choice ? Occurrences{0, std::max(total.most, each.most)}
                                  : Occurrences{total.least + each.least, capped(total.most + each.most)};
            }
        });
    }
    const std::size_t most = particle.getMaxOccursUnbounded() ? Occurrences::unbounded : particle.getMaxOccurs();
    for (auto& [name, total] : counts) {
        total = {capped(total.least * particle.getMinOccurs()), capped(total.most * most)};
    }
    return counts;
}

}  // namespace cadconform::xml
