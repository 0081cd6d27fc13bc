#include "formats/xnc/node.hpp"

#include <algorithm>
#include <utility>

#include "core/text/markup.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/xml/tags.hpp"
#include "formats/xnc/syntax_rules.hpp"
#include "formats/xnc/words.hpp"

namespace cadconform::embedded {
std::string_view xnc_schema();
}

namespace cadconform::xnc {
namespace {

class TreeBuilder : public xml::Handler {
public:
    void start(const xml::StartTag& tag) override {
        if (tag.standing == xml::Standing::declared) {
            open_.push_back({std::string(tag.name), tag.span, {tag.attributes.begin(), tag.attributes.end()}});
            for (const xml::Attribute& each : tag.attributes) {
                if (each.standing != xml::Standing::declared || each.validity == xml::Validity::invalid) {
                    tree_.left_out.push_back(each.span);
                }
            }
        } else if (tag.standing == xml::Standing::unknown && !open_.empty()) {
            open_.back().has_unknown_child = true;
            tree_.left_out.push_back(tag.span);
        }
    }

    void end(const xml::EndTag& tag) override {
        if (tag.standing != xml::Standing::declared) {
            return;
        }
        Node node = std::move(open_.back());
        open_.pop_back();
        node.whole = tag.whole;
        if (open_.empty()) {
            tree_.root = std::move(node);
        } else if (node.name != "extension") {
            open_.back().children.push_back(std::move(node));
        } else {
            for (const Node& comment : node.children) {
                if (const xml::Attribute* text = comment.attribute("text")) {
                    open_.back().comments.push_back({text->value, text->span});
                }
            }
        }
    }

    Tree finish() && { return std::move(tree_); }

private:
    std::vector<Node> open_;
    Tree tree_;
};

/// The XML layer could report this, but has no fix for it.
void check_namespace(const Source& source, Findings& findings) {
    findings.exercise(syntax::wrong_namespace);
    const auto root = xml::peek_root(source);
    if (!root || root->name != root_name || root->namespace_name == xnc_namespace) {
        return;
    }
    auto entry = findings.add(
        syntax::wrong_namespace, root->span, R"(the root element is in {}; expected xmlns="{}")",
        root->namespace_name.empty() ? "no namespace" : "the namespace " + quote(root->namespace_name), xnc_namespace);
    const std::string_view tag = source.slice(root->span);
    if (xml::tag_name(tag) == root_name && !xml::find_attribute(tag, "xmlns")) {
        const Offset after_name = source.span_of(xml::tag_name(tag)).end;
        entry.fix(Safety::safe, [&] {
            return std::vector<Edit>{{{after_name, after_name}, fmt::format(R"( xmlns="{}")", xnc_namespace)}};
        });
    }
}

// The writer's trees are as deep as the schema, and no deeper.
void write_node(const Node& node, XmlWriter& writer) {
    writer.open(node.name);
    for (const xml::Attribute& attribute : node.attributes) {
        writer.attribute(attribute.name, attribute.value);
    }
    for (const auto& comment : node.comments) {
        writer.open("extension").open("comment").attribute("text", comment.value).close().close();
    }
    for (const Node& child : node.children) {
        write_node(child, writer);
    }
    writer.close();
}

}  // namespace

const xml::Attribute* Node::attribute(std::string_view wanted) const {
    const auto found = std::ranges::find(attributes, wanted, &xml::Attribute::name);
    return found != attributes.end() ? &*found : nullptr;
}

const Node* Node::child(std::string_view wanted) const {
    const auto found = std::ranges::find(children, wanted, &Node::name);
    return found != children.end() ? &*found : nullptr;
}

Node& Node::set(std::string_view attribute_name, std::string_view value) {
    attributes.push_back({std::string(attribute_name), std::string(value)});
    return *this;
}

Node& Node::set(std::string_view attribute_name, double value) {
    return set(attribute_name, to_decimal(value));
}

Edit removal(const Source& source, Span span) {
    const std::string_view before = source.slice({source.whole().begin, span.begin});
    const auto white = static_cast<Offset>(before.size() - (before.find_last_not_of(xml::white_space) + 1));
    return {{span.begin - white, span.end}, ""};
}

Tree read_tree(Source& source, const Limits& limits, Findings& findings) {
    const xml::Vocabulary vocabulary{
        .schema = embedded::xnc_schema(),
        .target_namespace = xnc_namespace,
        .root = root_name,
        .rules = {.not_well_formed = &syntax::not_well_formed,
                  .doctype = &syntax::doctype,
                  .encoding_invalid = &syntax::encoding_invalid,
                  .wrong_root = &syntax::wrong_root,
                  .unknown_element = &syntax::unknown_element,
                  .missing_element = &syntax::missing_element,
                  .misplaced_element = &syntax::misplaced_element,
                  .unknown_attribute = &syntax::unknown_attribute,
                  .missing_attribute = &syntax::missing_attribute,
                  .invalid_value = &syntax::invalid_value,
                  .stray_text = &syntax::stray_text},
    };
    TreeBuilder builder;
    const bool is_complete = xml::parse(source, vocabulary, limits, builder, findings) == xml::Outcome::complete;
    check_namespace(source, findings);
    return is_complete ? std::move(builder).finish() : Tree();
}

std::string write_tree(const Node& root) {
    XmlWriter writer(XmlWriter::Charset::latin1);
    write_node(root, writer);
    return std::move(writer).finish();
}

}  // namespace cadconform::xnc
