#include "formats/pxml/model.hpp"

#include <algorithm>

#include "core/text/numbers.hpp"

namespace cadconform::pxml {

std::string_view Field::name() const {
    if (storage == Storage::other_element) {
        return text.substr(1, text.find_first_of(" \t\n/>") - 1);
    }
    return storage == Storage::other_attribute ? text.substr(0, text.find('=')) : tag.name();
}

bool Field::says_something() const {
    return is_set() && word() != "false" && parse_real(word()) != 0.0;
}

const Field* Item::find(Tag tag) const {
    for (const Field& field : fields) {
        if (field.tag == tag) {
            return field.is_set() ? &field : nullptr;
        }
    }
    return nullptr;
}

bool Item::mentions(Tag tag) const {
    return std::ranges::find(fields, tag, &Field::tag) != fields.end();
}

std::string_view Item::text(Tag tag) const {
    const Field* field = find(tag);
    return field != nullptr ? field->word() : std::string_view();
}

double Item::number(Tag tag) const {
    const std::string_view written = text(tag);
    return written.empty() ? 0 : parse_real(written).value_or(0);
}

bool Item::flag(Tag tag) const {
    const std::string_view written = text(tag);
    return written == "true" || written == "1";
}

std::optional<std::int64_t> Item::integer(Tag tag) const {
    const std::string_view written = text(tag);
    return written.empty() ? std::nullopt : parse_integer(written);
}

Span Item::place_of(Tag tag) const {
    const auto field = std::ranges::find(fields, tag, &Field::tag);
    return field != fields.end() ? field->origin : origin;
}

std::span<const Item> Item::all(Tag child_table) const {
    const auto [first, last] = std::ranges::equal_range(items, child_table, {}, &Item::table);
    return {first, last};
}

// The tables nest eight deep at most, and so does every recursion over items.
bool Item::is_sound() const {
    return !is_damaged && std::ranges::all_of(items, &Item::is_sound);
}

void Item::sort_items() {
    if (!std::ranges::is_sorted(items, {}, &Item::table)) {
        std::ranges::stable_sort(items, {}, &Item::table);
    }
}

std::vector<std::string_view> split_at(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(strip(text.substr(0, end)));
        text.remove_prefix(end + 1);
    }
    parts.push_back(strip(text));
    return parts;
}

}  // namespace cadconform::pxml
