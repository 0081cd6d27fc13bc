#include "formats/pxml/exporting.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/plain_text.hpp"
#include "formats/pxml/comparison.hpp"
#include "formats/pxml/tables.hpp"
#include "formats/pxml/tolerances.hpp"

namespace cadconform::pxml {
namespace {

bool is_worth_keeping(const Item& item, const Field& field) {
    if (field.tag == Tag()) {
        return field.storage != Storage::other_attribute ||
               (!field.name().starts_with("xmlns") && !field.name().starts_with(stated_prefix));
    }
    const Kind kind = members_of(item.table)[rank_in(item.table, field.tag)].kind;
    if (field.is_readable && (kind == Kind::real || kind == Kind::boolean)) {
        return field.says_something();
    }
    return !is_filler(item.table, field.tag, field.word());
}

}  // namespace

Export::Export(const Document& document, std::string_view target)
    : document_(&document), root_(&model_in<Model>(document).root), target_(target) {
    for (const Item& header : take_all(*root_, "DocInfo")) {
        take(header, "MajorVersion");
        take(header, "MinorVersion");
    }
}

std::span<const Item> Export::take_all(const Item& parent, Tag table) {
    const std::span<const Item> items = parent.all(table);
    for (const Item& item : items) {
        take(item);
    }
    return items;
}

void Export::take(const Item& item, Tag tag) {
    taken_.insert(item.find(tag));
}

void Export::take(const Item& item, std::initializer_list<Tag> tags) {
    for (const Tag tag : tags) {
        take(item, tag);
    }
}

std::string Export::text(const Item& item, Tag tag) {
    take(item, tag);
    std::string plain(item.text(tag));
    const auto is_unprintable = [](char byte) { return static_cast<unsigned char>(byte) < ' '; };
    if (std::ranges::any_of(plain, is_unprintable)) {
        std::ranges::replace_if(plain, is_unprintable, ' ');
        lose(item.place_of(tag), fmt::format("a line break or tab in {} becomes a blank", tag.name()));
    }
    return plain;
}

double Export::number(const Item& item, Tag tag) {
    take(item, tag);
    return item.number(tag);
}

std::optional<std::string_view> Export::stated(const Item& item, std::string_view name) {
    return internal(item, fmt::format("{}{}", stated_prefix, name));
}

std::optional<std::string_view> Export::unmapped(const Item& item, std::string_view name) {
    return internal(item, fmt::format("{}{}", unmapped_prefix, name));
}

std::optional<std::string_view> Export::internal(const Item& item, const std::string& name) {
    for (const Field& field : item.fields) {
        if (field.storage == Storage::other_attribute && field.name() == name &&
            field.text.find_first_of("\t\r\n") == std::string_view::npos) {
            taken_.insert(&field);
            return field.text.substr(name.size() + 1);
        }
    }
    return std::nullopt;
}

void Export::leave_out(const Item& item, std::string_view why) {
    left_out_.insert(&item);
    // Each is told, since each has to be made some other way.
    lose(item.origin, fmt::to_string(item.origin.begin) + std::string(item.table.name()),
         fmt::format("this {} is left out: {}", item.table.name(), why));
}

void Export::lose(Span place, std::string kind, std::string text) {
    ++losses_.try_emplace(std::move(kind), Loss{{place, std::move(text)}}).first->second.places;
}

void Export::lose_the_rest(const Item& item) {
    for (const Field& field : item.fields) {
        if (field.storage >= Storage::comment) {
            lose(field.origin, fmt::format("{} has no place for a comment", target_));
        } else if (!taken_.contains(&field) && is_worth_keeping(item, field)) {
            lose(field.origin,
                 fmt::format("this {} of {} has no known place in {}", field.name(), item.table.name(), target_));
        }
    }
    for (const Item& child : item.items) {
        if (left_out_.contains(&child)) {
            continue;
        }
        if (taken_.contains(&child)) {
            lose_the_rest(child);
        } else {
            lose(child.origin, fmt::format("this {} has no known place in {}", child.table.name(), target_));
        }
    }
}

void Export::encode(Written& written, const Settings& settings) {
    const Encoding own = root_->is_imported ? document_->input().source().plain_encoding() : Encoding::windows_1252();
    encoding_ = settings.encoding.value_or(own);
    if (!encoding_.extends_ascii()) {
        throw Error(fmt::format("{} cannot be written in {}", target_, encoding_.name()));
    }
    const std::size_t assumed = written.assumptions.size();
    encode_plain_text(written, own, settings);
    if (written.assumptions.size() > assumed) {
        encoding_ = Encoding::utf8();
    }
}

Written Export::finish(Written written, const Importer& importer, const Settings& settings) && {
    lose_the_rest(*root_);
    written.losses = document_->unread();
    for (const auto& [kind, loss] : losses_) {
        written.losses.push_back({loss.first.span, loss.first.text + further_places(loss.places, Counted::places)});
    }
    if (written.losses.empty()) {
        Source source("", written.bytes, encoding_);
        Model model;
        Findings ignored(1);
        Differences differences;
        compare_documents(*root_, importer.read(source, model, ignored), Tolerances::of(settings).point, differences);
        for (const Difference& difference : differences.listed()) {
            written.losses.push_back({difference.in_first.value_or(Span{}),
                                      fmt::format("as {} is read back, {}", target_, difference.message)});
        }
    }
    std::ranges::stable_sort(written.losses, {}, [](const Remark& loss) { return loss.span.begin; });
    return written;
}

}  // namespace cadconform::pxml
