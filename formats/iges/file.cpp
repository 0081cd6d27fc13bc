#include "formats/iges/file.hpp"

#include <algorithm>

#include "core/text/text.hpp"

namespace cadconform::iges {

const Entity* File::find(double pointer) const {
    if (pointer < 1 || pointer > largest_pointer) {
        return nullptr;
    }
    const auto number = static_cast<int>(pointer);
    if (const auto usual = static_cast<std::size_t>(number / 2);
        usual < entities.size() && entities[usual].number == number) {
        return &entities[usual];
    }
    const auto found = std::ranges::lower_bound(entities, number, {}, &Entity::number);
    return found != entities.end() && found->number == number ? &*found : nullptr;
}

const Entity* File::entity_at(Offset offset) const {
    const auto index_in = [&](Section section) -> std::optional<std::uint32_t> {
        const std::vector<Record>& all = records(section);
        const auto after = std::ranges::upper_bound(all, offset, {}, &Record::begin);
        const bool is_inside = after != all.begin() && offset < std::prev(after)->whole().end;
        return is_inside ? std::optional(static_cast<std::uint32_t>(after - all.begin() - 1)) : std::nullopt;
    };
    if (const auto index = index_in(Section::directory)) {
        return &*std::prev(std::ranges::upper_bound(entities, *index, {}, &Entity::record));
    }
    const auto index = index_in(Section::parameter);
    return index && record_owners[*index] != no_entity ? &entities[record_owners[*index]] : nullptr;
}

Span File::parameters_in(const Record& record) const {
    if (record.is_aligned) {
        return {record.begin, record.data().end - Offset{field_columns}};
    }
    // The columns of a shifted record mean nothing, but the number before its letter is still the back pointer.
    return {record.begin, record.begin + static_cast<Offset>(text(record.data()).find_last_not_of("0123456789") + 1)};
}

Span File::parameter_span(const Entity& entity) const {
    const auto own = parameter_records(entity);
    return cover(own.front().whole(), own.back().whole());
}

Span File::field_span(const Entity& entity, int number) const {
    const Record& record = records(Section::directory)[entity.record + (number > 10 ? 1 : 0)];
    const Offset begin = record.begin + static_cast<Offset>((number - 1) % 10) * Offset{field_columns};
    // A label in UTF-8 takes more bytes than columns.
    const Offset excess = record.width - Offset{data_columns};
    return {begin + (number > field::label ? excess : 0),
            begin + Offset{field_columns} + (number >= field::label ? excess : 0)};
}

Span File::value_span(const Entity& entity, int number) const {
    const Span whole = field_span(entity, number);
    const std::string_view value = trim(text(whole));
    return value.empty() ? whole : source->span_of(value);
}

}  // namespace cadconform::iges
