#include "formats/pxml/tree_reader.hpp"

#include <cmath>
#include <iterator>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/tables.hpp"
#include "formats/pxml/unknown_tags.hpp"
#include "formats/xml/parser.hpp"
#include "formats/xml/tags.hpp"

namespace cadconform::embedded {
std::string_view pxml_schema();
}

namespace cadconform::pxml {
namespace {

constexpr Tag root_table = "PXML_Document";

/// With the line ends that an XML parser would give.
std::string with_line_feeds(std::string_view text) {
    std::string result(take_line(text));
    while (!text.empty()) {
        result.append("\n").append(take_line(text));
    }
    return result;
}

/// An item whose end tag is still to come. Its lists are reused, and the item gets copies of the exact size.
struct OpenItem {
    Item item;
    std::span<const Member> members;
    std::size_t last_rank = 0;
    std::vector<Span> first_places;  ///< For each member; empty until it is seen.

    const Member* member_named(std::string_view name, Markup markup) {
        return xml::find_onward(members, last_rank,
                                [&](const Member& each) { return each.markup == markup && each.tag.name() == name; });
    }
};

/// The schema has judged nesting and types by the time an event arrives. This adds what XSD 1.0 cannot say.
class TreeBuilder : public xml::Handler {
public:
    TreeBuilder(const Source& source, Model& model, Findings& findings)
        : source_(&source), model_(&model), findings_(&findings) {}

    void start(const xml::StartTag& tag) override {
        if (skipped_depth_ > 0 || field_ != nullptr) {
            start_inner(tag);
        } else if (depth_ == 0) {
            open_item(root_table, tag);
        } else if (const Member* member = open().member_named(tag.name, Markup::element);
                   member == nullptr || tag.standing != xml::Standing::declared) {
            start_other(tag, member != nullptr);
        } else if (member->kind == Kind::table) {
            open_item(member->tag, tag);
        } else {
            start_field(*member, tag);
        }
    }

    void end(const xml::EndTag& tag) override {
        if (skipped_depth_ > 0) {
            if (--skipped_depth_ == 0 && field_ == nullptr) {
                add_other(Storage::other_element, with_line_feeds(source_->decode(source_->slice(tag.whole))),
                          tag.whole);
            }
        } else if (field_ != nullptr) {
            const bool is_valid = !markup_ && tag.validity == xml::Validity::valid;
            report_markup();
            add_value(*std::exchange(field_, nullptr), tag.text, tag.whole, is_valid);
        } else {
            close_item(tag.whole);
        }
    }

    void comment(std::string_view text) override {
        if (skipped_depth_ == 0) {
            comments_.push_back(model_->arena.keep(text));
        }
    }

    void stray_text(Span span) override { model_->unread.push_back({span, "this text belongs to no field"}); }

    Item finish(xml::Outcome outcome) && {
        const Offset end = source_->whole().end;
        if (depth_ > 0) {
            // If its end tag is what the file lacks, its siblings were taken for its children.
            unknown_.forget(open().item.table, open().item.origin.end);
        }
        while (depth_ > 0) {
            open().item.is_damaged = true;
            close_item({open().item.origin.begin, end});
        }
        if (outcome == xml::Outcome::broken_off) {
            root_.is_damaged = true;
            model_->unread.push_back({{end, end}, "the XML could not be read to its end; `check` says why"});
        } else {
            findings_->exercise(syntax::repeated_element, syntax::markup_in_field, syntax::number_implausible);
        }
        attach_comments(root_, Storage::comment_last);
        unknown_.report(*findings_);
        return std::move(root_);
    }

private:
    OpenItem& open() { return stack_[depth_ - 1]; }

    void attach_comments(Item& item, Storage storage) {
        for (const std::string_view text : comments_) {
            item.fields.push_back({.text = text, .origin = item.origin, .storage = storage});
        }
        comments_.clear();
    }

    void open_item(Tag table, const xml::StartTag& tag) {
        OpenItem& opened = depth_ < stack_.size() ? stack_[depth_] : stack_.emplace_back();
        ++depth_;
        opened.item.table = table;
        opened.item.is_damaged = false;
        opened.item.origin = tag.span;
        opened.members = members_of(table);
        opened.last_rank = 0;
        opened.first_places.assign(opened.members.size(), {});
        attach_comments(opened.item, Storage::comment_before);
        for (const xml::Attribute& attribute : tag.attributes) {
            if (const Member* member = opened.member_named(attribute.name, Markup::attribute)) {
                add_value(*member, attribute.value, attribute.span, attribute.validity == xml::Validity::valid);
            } else {
                unknown_.add(table, Markup::attribute, attribute.name, attribute.span);
                add_other(Storage::other_attribute, attribute.name + "=" + attribute.value, attribute.span);
            }
        }
        // Internal tags may rely on the prefixes that these declare.
        for (const xml::Attribute& attribute : tag.technical) {
            if (attribute.name != "xmlns") {
                add_other(Storage::other_attribute, attribute.name + "=" + attribute.value, attribute.span);
            }
        }
    }

    void close_item(Span whole) {
        Item& gathered = open().item;
        attach_comments(gathered, Storage::comment_last);
        Item item{.table = gathered.table,
                  .is_damaged = gathered.is_damaged,
                  .origin = gathered.origin,
                  .whole = whole,
                  .fields = {gathered.fields, model_->arena.memory()},
                  .items = {std::make_move_iterator(gathered.items.begin()),
                            std::make_move_iterator(gathered.items.end()), model_->arena.memory()}};
        gathered.fields.clear();
        gathered.items.clear();
        item.sort_items();
        if (--depth_ == 0) {
            root_ = std::move(item);
        } else {
            open().item.items.push_back(std::move(item));
        }
    }

    void start_field(const Member& member, const xml::StartTag& tag) {
        field_ = &member;
        model_->has_includes = model_->has_includes || member.tag == "Include";
        for (const xml::Attribute& attribute : tag.attributes) {
            // xml:space, which .NET puts on a blank string, says nothing that the value does not.
            if (!attribute.name.starts_with("xml:")) {
                unknown_.add(member.tag, Markup::attribute, attribute.name, attribute.span);
                model_->unread.push_back({attribute.span, "a field has no attributes"});
            }
        }
    }

    void start_inner(const xml::StartTag& tag) {
        if (skipped_depth_++ == 0 && !markup_) {
            markup_ = Remark{tag.span, std::string(tag.name)};
        }
    }

    /// Waits for the field's end tag: if that is missing, the elements were never meant to be in it.
    void report_markup() {
        if (const std::optional<Remark> markup = std::exchange(markup_, std::nullopt)) {
            findings_->add(syntax::markup_in_field, markup->span, "{} holds the element {}; expected only text",
                           field_->tag.name(), quote(markup->text));
            model_->unread.push_back({markup->span, "a field holds no elements"});
        }
    }

    void start_other(const xml::StartTag& tag, bool has_standard_name) {
        skipped_depth_ = 1;
        const std::string name = source_->decode(xml::tag_name(source_->slice(tag.span)));
        Item& parent = open().item;
        if (has_standard_name && name == tag.name) {
            findings_->add(syntax::wrong_namespace, tag.span,
                           "{} is not in the namespace of its parent {}, so it is no standard tag", name,
                           parent.table.name());
            model_->unread.push_back({tag.span, "this element is in the wrong namespace"});
            parent.is_damaged = true;
            return;
        }
        // Where the standard tags have a prefix themselves, that one marks nothing as internal.
        const std::string_view prefix =
            std::string_view(name).substr(0, name.size() - std::min(name.size(), tag.name.size()));
        const bool shares_prefix = xml::tag_name(source_->slice(parent.origin)).starts_with(prefix);
        unknown_.add(parent.table, Markup::element, shares_prefix ? tag.name : name, tag.span);
    }

    void add_other(Storage storage, std::string_view text, Span span) {
        attach_comments(open().item, Storage::comment);
        open().item.fields.push_back({.text = model_->arena.keep(text), .origin = span, .storage = storage});
    }

    void add_value(const Member& member, std::string_view text, Span span, bool is_valid) {
        OpenItem& holder = open();
        bool is_readable = is_valid && is_usable(member, text, span);
        if (Span& first = holder.first_places.at(static_cast<std::size_t>(&member - holder.members.data()));
            first.empty()) {
            first = span;
        } else {
            findings_
                ->add(syntax::repeated_element, span, "{} has {} more than once", holder.item.table.name(),
                      member.tag.name())
                .related(first, "first here");
            is_readable = false;
        }
        holder.item.is_damaged = holder.item.is_damaged || !is_readable;
        attach_comments(holder.item, Storage::comment);
        holder.item.fields.push_back({model_->arena.keep(text), span, member.tag,
                                      member.markup == Markup::attribute ? Storage::attribute : Storage::element,
                                      is_readable});
    }

    /// XML Schema's doubles include INF, NaN and sizes that geometry cannot square.
    bool is_usable(const Member& member, std::string_view text, Span span) {
        constexpr double largest = 1e12;
        if (member.kind != Kind::real) {
            return true;
        }
        const auto number = parse_real(strip(text));
        if (!number) {
            findings_->add(syntax::invalid_value, span, "{} is {}; expected a finite number that a double can hold",
                           member.tag.name(), quote(text));
        } else if (std::abs(*number) >= largest) {
            findings_->add(syntax::number_implausible, span, "{} is {:g}; expected less than {:g}", member.tag.name(),
                           *number, largest);
        }
        return number && std::abs(*number) < largest;
    }

    const Source* source_;
    Model* model_;
    Findings* findings_;
    Item root_{.table = root_table};
    std::vector<OpenItem> stack_;
    std::size_t depth_ = 0;
    const Member* field_ = nullptr;  ///< The field that is open, if any.
    std::optional<Remark> markup_;   ///< The first element in that field, by name.
    std::size_t skipped_depth_ = 0;  ///< How deep we are in an element that the standard does not have.
    std::vector<std::string_view> comments_;
    UnknownTags unknown_;
};

}  // namespace

Recognition recognise_pxml(const Source& source) {
    const std::optional<xml::Root> root = xml::peek_root(source);
    if (root && (root->name == root_table.name() || root->namespace_name == pxml_namespace)) {
        return Recognition::yes;
    }
    const std::string_view start = source.text().substr(0, 4096);
    const bool has_traces =
        start.find("<PXML") != std::string_view::npos || start.find("<DocInfo") != std::string_view::npos;
    return has_traces ? Recognition::if_extension_agrees : Recognition::no;
}

Item read_tree(Source& source, const Settings& settings, Model& model, Findings& findings) {
    static const xml::Vocabulary vocabulary{
        .schema = embedded::pxml_schema(),
        .target_namespace = pxml_namespace,
        .root = root_table.name(),
        .rules = {.not_well_formed = &syntax::not_well_formed,
                  .doctype = &syntax::doctype,
                  .encoding_invalid = &syntax::encoding_invalid,
                  .wrong_root = &syntax::wrong_root,
                  .wrong_namespace = &syntax::wrong_namespace,
                  .missing_attribute = &syntax::missing_attribute,
                  .invalid_value = &syntax::invalid_value,
                  .stray_text = &syntax::stray_text,
                  .xsi_attribute = &syntax::xsi_attribute_refused},
    };
    TreeBuilder builder(source, model, findings);
    const xml::Outcome outcome = xml::parse(source, vocabulary, settings.limits, builder, findings, settings.threads);
    if (source.is_recoded() && source.encoding().name().starts_with("UTF-")) {
        findings.exercise(syntax::byte_order_mark_missing);
        if (source.byte_order_mark().empty()) {
            findings.add(syntax::byte_order_mark_missing, source.span_of(source.text().substr(0, 0)),
                         "the file is in {}, but has no byte-order mark", source.encoding().name());
        }
    }
    return std::move(builder).finish(outcome);
}

}  // namespace cadconform::pxml
