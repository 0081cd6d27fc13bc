#include "formats/xml/parser.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <xercesc/framework/XMLValidityCodes.hpp>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "formats/xml/diagnosis.hpp"
#include "formats/xml/prolog.hpp"
#include "formats/xml/relay.hpp"
#include "formats/xml/tags.hpp"

namespace cadconform::xml {
namespace {

constexpr std::size_t bytes_worth_a_thread = 500'000;

/// Follows Xerces through the file with a cursor of its own, so that every event has its exact span.
class Pass : public Listener {
public:
    Pass(const Source& source, const ElementType& document, const Limits& limits, Handler& handler,
         Diagnosis& diagnosis)
        : source_(source), limits_(limits), handler_(handler), diagnosis_(diagnosis), rest_(source.text()) {
        stack_.push_back({.name = "the document", .type = &document});
    }

    void complain(const Complaint& complaint) override {
        if (complaint.is_fatal) {
            diagnosis_.syntax_fault(complaint, depth_ > 0 ? &stack_[depth_] : nullptr);
            outcome_ = Outcome::broken_off;
            return;
        }
        using Code = xercesc::XMLValid;
        if (complaint.kind == Complaint::Kind::validity && complaint.code == Code::NoCharDataInCM) {
            // Xerces does not pass such text on, and may complain of it piece by piece.
            if (!std::exchange(stack_[depth_].has_stray_text, true) && stack_[depth_].type != nullptr) {
                handler_.stray_text(diagnosis_.stray_text(stack_[depth_], rest_));
            }
            return;
        }
        (complaints_ ? *complaints_ : complaints_.emplace()).add(complaint);
    }

    void start(std::u16string_view name, Namespace space, std::span<const GivenAttribute> given) override {
        if (++depth_ > limits_.xml_depth) {
            throw Error(fmt::format("its elements nest past the XML depth limit of {}", limits_.xml_depth));
        }
        const std::string_view tag = take_tag(rest_);
        is_self_closing_ = tag.ends_with("/>");
        OpenElement& element = open_element(source_.span_of(tag));
        place(element, name, stack_[depth_ - 1], space);
        read_attributes(tag, given);
        if (needs_diagnosis(element)) {
            diagnosis_.start_tag(element, attributes_, technical_, complaints_.value_or(Complaints()));
        }
        complaints_.reset();
        handler_.start({element.name, element.tag, element.standing, attributes_, technical_});
    }

    void end() override {
        OpenElement& element = stack_[depth_--];
        const Span end_tag = std::exchange(is_self_closing_, false) ? element.tag : source_.span_of(take_tag(rest_));
        const Span whole = cover(element.tag, end_tag);
        Validity validity = Validity::valid;
        if (needs_diagnosis(element)) {
            const Span content = end_tag.begin > element.tag.end ? Span{element.tag.end, end_tag.begin} : whole;
            validity = diagnosis_.end_tag(element, content, complaints_.value_or(Complaints()));
        }
        complaints_.reset();
        handler_.end({element.name, element.text, whole, element.standing, validity});
    }

    void text(std::u16string_view units) override { append_utf8(stack_[depth_].text, units); }

    void comment(std::u16string_view units) override {
        std::string text;
        append_utf8(text, units);
        handler_.comment(text);
    }

    Outcome finish() {
        if (complaints_ && outcome_ == Outcome::complete) {
            diagnosis_.unexplained(stack_.front().name, source_.span_of(rest_.substr(0, 0)), complaints_->any);
        }
        return outcome_;
    }

private:
    /// An unknown element is a fault as a whole, which covers all complaints of it and of what it holds.
    bool needs_diagnosis(const OpenElement& element) const {
        return (complaints_ || element.is_retyped) && element.type != nullptr;
    }

    /// The entries of the stack are reused, to spare their memory.
    OpenElement& open_element(Span tag) {
        OpenElement& element = depth_ < stack_.size() ? stack_[depth_] : stack_.emplace_back();
        element.tag = tag;
        element.text.clear();
        element.has_stray_text = false;
        element.is_retyped = stack_[depth_ - 1].is_retyped;
        element.children.clear();
        element.last_rank = 0;
        return element;
    }

    void place(OpenElement& element, std::u16string_view name, OpenElement& parent, Namespace space) {
        const auto is_named = [&](const ElementType::Child& each) { return each.units == name; };
        const ElementType::Child* child = parent.type != nullptr && space == Namespace::of_root
                                              ? find_onward(parent.type->children, parent.last_rank, is_named)
                                              : nullptr;
        if (child != nullptr) {
            element.name = child->name;
            element.type = child->type;
            element.standing = Standing::declared;
            parent.children.push_back({child->name, element.tag, element.standing});
            return;
        }
        element.name.clear();
        append_utf8(element.name, name);
        element.type = nullptr;
        element.standing = parent.type != nullptr ? Standing::unknown : Standing::inside_unknown;
        if (parent.type != nullptr) {
            parent.children.push_back({diagnosis_.unknown_element(parent, element), element.tag, element.standing});
        }
    }

    void read_attributes(std::string_view tag, std::span<const GivenAttribute> given) {
        attributes_.clear();
        technical_.clear();
        if (given.empty()) {
            return;
        }
        std::string_view rest = tag.substr(1 + tag_name(tag).size());
        for (const GivenAttribute& each : given) {
            const auto raw = take_attribute(rest);
            if (!raw) {
                return;  // The rest are the schema's defaults.
            }
            const bool is_technical = raw->name == "xmlns" || raw->name.starts_with("xmlns:") || each.is_xsi;
            (is_technical ? technical_ : attributes_).push_back({each.name, each.value, source_.span_of(raw->whole)});
        }
    }

    const Source& source_;
    const Limits& limits_;
    Handler& handler_;
    Diagnosis& diagnosis_;
    std::string_view rest_;
    std::vector<OpenElement> stack_;
    std::size_t depth_ = 0;
    std::vector<Attribute> attributes_;
    std::vector<Attribute> technical_;
    bool is_self_closing_ = false;
    std::optional<Complaints> complaints_;
    Outcome outcome_ = Outcome::complete;
};

void exercise_all(const RuleSet& rules, Findings& findings) {
    for (const Rule* rule :
         {rules.not_well_formed, rules.doctype, rules.encoding_invalid, rules.wrong_root, rules.wrong_namespace,
          rules.unknown_element, rules.missing_element, rules.misplaced_element, rules.unknown_attribute,
          rules.missing_attribute, rules.invalid_value, rules.stray_text, rules.xsi_attribute}) {
        if (rule != nullptr) {
            findings.exercise(*rule);
        }
    }
}

/// Whether the schema can be moved into this namespace without a change of meaning.
bool is_plain_namespace(std::string_view name) {
    const auto is_plain = [](char byte) {
        return is_letter(byte) || is_digit(byte) || std::string_view(":/.-_").find(byte) != std::string_view::npos;
    };
    return name.size() < 256 && std::ranges::all_of(name, is_plain) &&
           name.find("www.w3.org") == std::string_view::npos && !name.starts_with(':') && !name.ends_with(':') &&
           !name.ends_with("//");
}

}  // namespace

Outcome parse(Source& source, const Vocabulary& vocabulary, const Limits& limits, Handler& handler, Findings& findings,
              std::size_t threads) {
    const RuleSet& rules = vocabulary.rules;
    settle_encoding(source, rules.encoding_invalid, findings);
    Diagnosis diagnosis(source, rules, findings);
    if (const auto doctype = find_doctype(source)) {
        diagnosis.report(rules.doctype, *doctype, "the file has a DOCTYPE; it is not read, and nor is the rest");
        return Outcome::broken_off;
    }
    const std::optional<Root> root = peek_root(source);
    if (root && root->name != vocabulary.root) {
        diagnosis.report(rules.wrong_root, root->span, "the root element is {}; expected {}", quote(root->name),
                         vocabulary.root);
        return Outcome::broken_off;
    }
    const std::string namespace_name = root ? root->namespace_name : std::string(vocabulary.target_namespace);
    if (namespace_name != vocabulary.target_namespace) {
        diagnosis.report(rules.wrong_namespace, root->span, R"(the root element is in {}; expected xmlns="{}")",
                         namespace_name.empty() ? "no namespace" : "the namespace " + quote(namespace_name),
                         vocabulary.target_namespace);
        if (!is_plain_namespace(namespace_name)) {
            throw Error(fmt::format("it cannot be checked in the namespace {}", quote(namespace_name)));
        }
    }
    const bool is_utf8_already = source.is_text_utf8() || is_ascii(source.text());
    const std::string decoded = is_utf8_already ? std::string() : source.decode(source.text());
    const std::string_view utf8 = is_utf8_already ? source.text() : decoded;
    // The pass asks its validator about values, so a thread that reads ahead takes another.
    const auto read_ahead = [&](Listener& listener) {
        Validator::borrow(vocabulary, namespace_name, [&](Validator& validator) { validator.parse(utf8, listener); });
    };
    Outcome outcome = Outcome::complete;
    Validator::borrow(vocabulary, namespace_name, [&](Validator& validator) {
        Pass pass(source, validator.document(), limits, handler, diagnosis);
        if (threads > 1 && utf8.size() > bytes_worth_a_thread) {
            relay(read_ahead, pass);
        } else {
            validator.parse(utf8, pass);
        }
        outcome = pass.finish();
    });
    if (outcome == Outcome::complete) {
        exercise_all(rules, findings);
    }
    return outcome;
}

}  // namespace cadconform::xml
