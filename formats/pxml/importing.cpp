#include "formats/pxml/importing.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text/locator.hpp"
#include "core/text/numbers.hpp"
#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {
namespace {

const Member& member_of(const Item& item, Tag tag) {
    return members_of(item.table)[rank_in(item.table, tag)];
}

void put_in_order(Item& item) {
    std::ranges::stable_sort(item.fields, {}, [&](const Field& field) { return rank_in(item.table, field.tag); });
    item.sort_items();
    for (const Field& field : item.fields) {
        item.whole = cover(item.whole, field.origin);
    }
    for (Item& child : item.items) {
        put_in_order(child);
        item.whole = cover(item.whole, child.whole);
    }
}

}  // namespace

Item TreeMaker::make(Tag table, Span origin) {
    return {.table = table, .is_imported = true, .origin = origin, .whole = origin};
}

void TreeMaker::set(Item& item, Tag tag, std::string_view utf8, Span origin) const {
    if (!strip(utf8).empty()) {
        const bool is_attribute = member_of(item, tag).markup == Markup::attribute;
        item.fields.push_back(
            {model_->arena.keep(utf8), origin, tag, is_attribute ? Storage::attribute : Storage::element});
    }
}

void TreeMaker::set(Item& item, Tag tag, double number, Span origin) const {
    constexpr int decimals = 9;
    if (const double value = round_to(number, decimals); value != 0 || member_of(item, tag).kind == Kind::integer) {
        set(item, tag, to_decimal(value), origin);
    }
}

void TreeMaker::keep_stated(Item& item, std::string_view name, std::string_view utf8, Span origin) const {
    if (utf8.empty() || utf8 == "0") {
        return;
    }
    const std::string_view text = model_->arena.keep(fmt::format("{}{}={}", stated_prefix, name, utf8));
    item.fields.push_back({.text = text, .origin = origin, .storage = Storage::other_attribute});
}

void TreeMaker::keep_unmapped(Item& item, std::string_view name, std::string_view utf8, Span origin,
                              std::string_view what) const {
    const std::string_view text = model_->arena.keep(fmt::format("{}{}={}", unmapped_prefix, name, utf8));
    item.fields.push_back({.text = text, .origin = origin, .storage = Storage::other_attribute});
    model_->unmapped.push_back({origin, fmt::format("PXML has no field for {}; only the internal attribute {}{} has it",
                                                    what, unmapped_prefix, name)});
}

void TreeMaker::pass_over(Item& holder, Span text, std::string_view why) const {
    holder.is_damaged = true;
    model_->unread.push_back({text, std::string(why)});
}

void TreeMaker::complete(Item& root) const {
    const Span start{root.origin.begin, root.origin.begin};
    Item& header = root.items.emplace_back(make("DocInfo", start));
    set(header, "MajorVersion", 1, start);
    set(header, "MinorVersion", 3, start);
    put_in_order(root);
}

void refuse_unknown_layout(const Source& source, Span place, std::string_view what) {
    throw Error(fmt::format("line {} has {}, whose layout cadconform does not know",
                            Locator(source).locate(place).start.line, what));
}

}  // namespace cadconform::pxml
