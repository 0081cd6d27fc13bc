#include "formats/pxml/writer.hpp"

#include <utility>

#include "core/text/markup.hpp"
#include "formats/pxml/standard.hpp"
#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {
namespace {

void write_comment(const Field& comment, XmlWriter& writer) {
    writer.verbatim(fmt::format("<!--{}-->", comment.text));
}

void write_comments(const Item& item, Storage storage, XmlWriter& writer) {
    for (const Field& field : item.fields) {
        if (field.storage == storage) {
            write_comment(field, writer);
        }
    }
}

void write_item(const Item& item, XmlWriter& writer) {
    write_comments(item, Storage::comment_before, writer);
    writer.open(item.table.name());
    if (item.table == "PXML_Document") {
        writer.attribute("xmlns", pxml_namespace);
    }
    for (const Field& field : item.fields) {
        if (field.storage == Storage::attribute) {
            writer.attribute(field.name(), field.text);
        } else if (field.storage == Storage::other_attribute) {
            writer.attribute(field.name(), field.text.substr(field.name().size() + 1));
        }
    }
    for (const Field& field : item.fields) {
        if (field.storage == Storage::element) {
            writer.leaf(field.name(), field.text);
        } else if (field.storage == Storage::other_element) {
            writer.verbatim(field.text);
        } else if (field.storage == Storage::comment) {
            write_comment(field, writer);
        }
    }
    for (const Member& member : members_of(item.table)) {
        for (const Item& child : member.kind == Kind::table ? item.all(member.tag) : std::span<const Item>()) {
            write_item(child, writer);
        }
    }
    write_comments(item, Storage::comment_last, writer);
    writer.close();
}

}  // namespace

std::string write_pxml(const Item& root) {
    XmlWriter writer;
    write_item(root, writer);
    return std::move(writer).finish();
}

}  // namespace cadconform::pxml
