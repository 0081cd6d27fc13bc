#include "formats/edigraph/model.hpp"

#include <algorithm>

#include "core/text/text.hpp"

namespace cadconform::edigraph {

std::optional<double> Entry::number() const {
    const auto* read = std::get_if<double>(&value);
    return read != nullptr ? std::optional(*read) : std::nullopt;
}

Span Section::span() const {
    return entries.empty() ? Span(name.origin) : cover(name.origin, entries.back().span());
}

std::string Section::title() const {
    std::string text = quote(name.value);
    text.front() = '[';
    text.back() = ']';
    return text;
}

const Entry* Section::find(Key key) const {
    const auto found =
        std::ranges::find_if(entries, [key](const Entry& entry) { return entry.slot && entry.slot->key == key; });
    return found != entries.end() ? &*found : nullptr;
}

bool Section::has(Key key) const {
    return find(key) != nullptr || std::ranges::find(garbled, key, &Slot::key) != garbled.end();
}

std::optional<double> Section::number_of(Key key) const {
    const Entry* entry = find(key);
    return entry != nullptr ? entry->number() : std::nullopt;
}

std::optional<std::string_view> Section::text_of(Key key) const {
    const Entry* entry = find(key);
    const auto* text = entry != nullptr ? std::get_if<std::string>(&entry->value) : nullptr;
    return text != nullptr ? std::optional(trim(*text)) : std::nullopt;
}

const Section* Plan::global() const {
    const auto found = std::ranges::find_if(sections, [](const Section& each) { return each.kind == Kind::global; });
    return found != sections.end() ? &*found : nullptr;
}

}  // namespace cadconform::edigraph
