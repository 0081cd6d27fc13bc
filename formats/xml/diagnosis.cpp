#include "formats/xml/diagnosis.hpp"

#include <algorithm>
#include <ranges>

#include <xercesc/framework/XMLErrorCodes.hpp>
#include <xercesc/framework/XMLValidityCodes.hpp>

#include "core/text/text.hpp"
#include "formats/xml/tags.hpp"

namespace cadconform::xml {
namespace {

std::string syntax_message(const Complaint& complaint, const OpenElement* open) {
    using Code = xercesc::XMLErrs;
    const std::string open_name = open != nullptr ? quote(open->name) : "the root";
    switch (complaint.kind == Complaint::Kind::syntax ? complaint.code : unsigned{Code::NoError}) {
        case Code::ExpectedEndOfTagX:
        case Code::UnterminatedEndTag: return fmt::format("this end tag does not close {}", open_name);
        case Code::EndedWithTagsOnStack: return fmt::format("the file ends while {} is still open", open_name);
        case Code::EntityNotFound:
        case Code::ExpectedEntityRefName:
        case Code::UnterminatedEntityRef: return "& starts no reference that XML knows; write it as &amp;";
        case Code::ExpectedAttrValue: return "an attribute's value needs straight quotes";
        case Code::AttrAlreadyUsedInSTag: return "an attribute is given twice in this tag";
        case Code::ExpectedCommentOrPI: return "there is more after the root element";
        case Code::XMLDeclMustBeFirst:
        case Code::NoPIStartsWithXML: return "nothing may stand before the XML declaration, not even a blank line";
        case Code::EmptyMainEntity:
        case Code::InvalidDocumentStructure: return "expected an XML element";
        default: return "the XML is broken here: " + quote(complaint.text);
    }
}

}  // namespace

void Complaints::add(const Complaint& complaint) {
    const auto keep_in = [&](std::string& first) {
        if (first.empty()) {
            first = complaint.text;
        }
    };
    keep_in(any);
    using Code = xercesc::XMLValid;
    switch (complaint.kind == Complaint::Kind::validity ? complaint.code : unsigned{Code::NoError}) {
        case Code::ElementNotValidForContent:
        case Code::NotEnoughElemsForCM:
        case Code::EmptyNotValidForContent: keep_in(on_children); break;
        case Code::GrammarNotFound:
        case Code::BadXsiType:
        case Code::NonDerivedXsiType:
        case Code::NoAbstractInXsiType:
        case Code::ElemNoSubforBlock:
        case Code::TypeNoSubforBlock: keep_in(on_xsi_type); break;
        default: break;
    }
}

std::string_view Diagnosis::unknown_element(const OpenElement& parent, const OpenElement& element) {
    if (rules_.unknown_element == nullptr) {
        return {};
    }
    const std::vector<std::string_view> names = parent.type->child_names();
    const std::string_view meant = nearest_name(element.name, names).value_or("");
    report(rules_.unknown_element, element.tag, "{} has no element {}{}", parent.name, quote(element.name),
           meant == element.name ? " in this namespace" : did_you_mean(element.name, names));
    return rules_.unknown_element->severity == Severity::error ? meant : std::string_view();
}

Span Diagnosis::stray_text(const OpenElement& element, std::string_view rest) {
    const std::string_view text = strip(rest.substr(0, rest.find('<')));
    const Span span = text.empty() ? element.tag : source_.span_of(text);
    report(rules_.stray_text, span, "{} holds no value, but has text{}", element.name,
           text.empty() ? "" : ": " + quote(source_.decode(text)));
    return span;
}

Validity Diagnosis::value(std::string_view name, std::string& text, const ValueType& type, Span span) {
    if (type.accepts(text)) {
        return Validity::valid;
    }
    if (std::string corrected = text; std::ranges::count(corrected, ',') == 1) {
        std::ranges::replace(corrected, ',', '.');
        if (type.accepts(corrected)) {
            ++faults_;
            findings_.add(Fault(*rules_.invalid_value).repeated(Counted::values), span,
                          "decimal comma where a point belongs");
            text = std::move(corrected);
            return Validity::valid;
        }
    }
    report(rules_.invalid_value, span, "{} is {}; expected {}", name, text.empty() ? "empty" : quote(text),
           type.describe());
    return Validity::invalid;
}

/// Says whether one is refused. No element of our schemas is nillable.
bool Diagnosis::xsi_attributes(const OpenElement& element, std::span<const Attribute> xsi,
                               const Complaints& complaints) {
    const Rule* rule = rules_.xsi_attribute != nullptr ? rules_.xsi_attribute : rules_.unknown_attribute;
    const std::size_t known = faults_;
    for (const Attribute& attribute : xsi) {
        if (attribute.name.starts_with("xmlns")) {
            continue;
        }
        if (attribute.name.ends_with(":nil")) {
            report(rule, attribute.span, "{} has {}, but is never nil; expected its content, or no such element",
                   element.name, attribute.name);
        } else if (attribute.name.ends_with(":type") && !complaints.on_xsi_type.empty()) {
            report(rule, attribute.span, "{} has the {} {}; expected the type that the standard gives it", element.name,
                   attribute.name, quote(attribute.value));
        }
    }
    return faults_ > known;
}

void Diagnosis::start_tag(OpenElement& element, std::span<Attribute> given, std::span<const Attribute> xsi,
                          const Complaints& complaints) {
    element.is_retyped = xsi_attributes(element, xsi, complaints) || element.is_retyped;
    const std::size_t known = faults_;
    attributes(element, given);
    if (faults_ == known && !element.is_retyped) {
        unexplained(element.name, element.tag, complaints.any);
    }
}

void Diagnosis::attributes(const OpenElement& element, std::span<Attribute> attributes) {
    const std::vector<AttributeDeclaration>& declared = element.type->attributes;
    std::vector<std::string_view> absent;
    for (const AttributeDeclaration& each : declared) {
        const auto given = std::ranges::find(attributes, each.name, &Attribute::name);
        if (given == attributes.end()) {
            absent.emplace_back(each.name);
        } else {
            given->validity = value(each.name, given->value, each.type, given->span);
        }
    }
    for (Attribute& attribute : attributes) {
        if (std::ranges::find(declared, attribute.name, &AttributeDeclaration::name) == declared.end()) {
            attribute.standing = Standing::unknown;
            report(rules_.unknown_attribute, attribute.span, "{} has no attribute {}{}", element.name,
                   quote(attribute.name), did_you_mean(attribute.name, absent));
            // A misspelt attribute is one fault, as long as that finding is as grave as the other would be.
            if (rules_.unknown_attribute != nullptr && rules_.unknown_attribute->severity == Severity::error) {
                std::erase(absent, nearest_name(attribute.name, absent).value_or(""));
            }
        }
    }
    for (const AttributeDeclaration& each : declared) {
        if (each.is_required && std::ranges::find(absent, each.name) != absent.end()) {
            report(rules_.missing_attribute, element.tag, "{} lacks the attribute {}", element.name, each.name);
        }
    }
}

/// Says whether a child comes too seldom or too often.
bool Diagnosis::child_counts(const OpenElement& element) {
    bool is_wrong = false;
    for (const auto& [name, units, type, allowed] : element.type->children) {
        std::size_t count = 0;
        std::size_t slips = 0;
        for (const SeenChild& child : element.children) {
            if (child.name == name && child.standing != Standing::declared) {
                ++slips;
            } else if (child.name == name && ++count == allowed.most + 1) {
                report(rules_.misplaced_element, child.span, "{} may have only {} {}", element.name, allowed.most,
                       name);
            }
        }
        if (count + slips < allowed.least) {
            report(rules_.missing_element, element.tag, "{} needs {} {}, but has {}", element.name, allowed.least, name,
                   count);
        }
        is_wrong = is_wrong || count < allowed.least || count > allowed.most;
    }
    return is_wrong;
}

Validity Diagnosis::end_tag(OpenElement& element, Span content, const Complaints& complaints) {
    const bool holds_value = element.type->value.definition != nullptr;
    const bool has_unknown_child = std::ranges::any_of(
        element.children, [](const SeenChild& child) { return child.standing != Standing::declared; });
    const std::size_t known = faults_;
    Validity validity = Validity::valid;
    if (holds_value) {
        validity =
            has_unknown_child ? Validity::invalid : value(element.name, element.text, element.type->value, content);
    } else if (!child_counts(element) && !has_unknown_child && !element.is_retyped && !complaints.on_children.empty()) {
        children(element, complaints.on_children);
    }
    if (faults_ == known && !has_unknown_child && !element.is_retyped) {
        unexplained(element.name, content, complaints.any);
        return holds_value ? Validity::invalid : Validity::valid;
    }
    return validity;
}

/// `complaint` names the child that Xerces stumbled over.
void Diagnosis::children(const OpenElement& element, std::string_view complaint) {
    const auto backward = std::views::reverse(element.children);
    const auto culprit = std::ranges::find_if(backward, [&](const SeenChild& child) {
        return complaint.starts_with(fmt::format("element '{}'", child.name));
    });
    if (culprit != backward.end()) {
        report(rules_.misplaced_element, culprit->span, "{} may not stand at this place in {}", culprit->name,
               element.name);
    } else {
        report(rules_.missing_element, element.tag, "{} lacks a child; it takes {}", element.name,
               fmt::to_string(fmt::join(element.type->child_names(), ", ")));
    }
}

void Diagnosis::unexplained(std::string_view name, Span span, std::string_view complaint) {
    constexpr std::size_t most_shown = 160;
    report(rules_.invalid_value, span, "the schema refuses {}: {}", name, take_characters(complaint, most_shown));
}

Span Diagnosis::span_at(std::size_t line, std::size_t column) const {
    std::string_view rest = source_.text();
    std::string_view text = take_line(rest);
    for (std::size_t number = 1; number < line && !rest.empty(); ++number) {
        text = take_line(rest);
    }
    for (std::size_t units = 1; units < column && !text.empty(); ++units) {
        units += source_.is_text_utf8() && static_cast<unsigned char>(text[0]) >= 0xF0 ? 1U : 0U;
        do {
            text.remove_prefix(1);
        } while (source_.is_text_utf8() && !text.empty() && is_utf8_continuation(text[0]));
    }
    return source_.span_of(text.substr(0, 0));
}

void Diagnosis::syntax_fault(const Complaint& complaint, const OpenElement* open) {
    report(rules_.not_well_formed, span_at(complaint.line, complaint.column), "{}", syntax_message(complaint, open));
}

}  // namespace cadconform::xml
