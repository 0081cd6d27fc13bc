#include "formats/pxml/subjects.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace cadconform::pxml {

Subject subject_of_document(const Item& root) {
    const std::span<const Item> headers = root.all("DocInfo");
    const std::string_view given = headers.empty() ? "" : headers.front().text("GlobalID");
    return {"DocInfo", std::string(given.empty() ? "0" : given)};
}

SubjectIndex::SubjectIndex(const Item& root) : root_(&root) {
    add_children(root, no_parent);
    by_start_.resize(entries_.size());
    std::iota(by_start_.begin(), by_start_.end(), 0U);
    std::ranges::stable_sort(by_start_, {}, [&](std::uint32_t entry) { return entries_[entry].span.begin; });
}

void SubjectIndex::add_children(const Item& parent, std::uint32_t parent_entry) {
    Tag table;
    std::uint32_t position = 0;
    for (const Item& item : parent.items) {
        position = item.table == table ? position + 1 : 0;
        table = item.table;
        const auto own_entry = static_cast<std::uint32_t>(entries_.size());
        entries_.push_back({&item, item.whole, parent_entry, position});
        for (const Field& field : item.fields) {
            if (!item.whole.contains(field.origin)) {
                entries_.push_back({&item, field.origin, parent_entry, position});
            }
        }
        add_children(item, own_entry);
    }
}

std::string SubjectIndex::global_id(const Entry& entry) const {
    if (const std::string_view given = entry.item->text("GlobalID"); !given.empty()) {
        return std::string(given);
    }
    return entry.parent == no_parent ? fmt::to_string(entry.position)
                                     : fmt::format("{}.{}", global_id(entries_[entry.parent]), entry.position);
}

std::string SubjectIndex::stretch_of(const Entry& entry) const {
    constexpr std::uint32_t most_segments = 1'000;  // Each finding adds them up anew.
    if (entry.item->table != "Segment" || entry.parent == no_parent || entry.position >= most_segments) {
        return {};
    }
    double start = 0;
    for (const Item& earlier : entries_[entry.parent].item->all("Segment").first(entry.position)) {
        start += earlier.number("L");
    }
    const double end = start + entry.item->number("L");
    return std::isfinite(end) ? fmt::format("{:g};{:g}", start, end) : "";
}

Subject SubjectIndex::at(Span span) const {
    const auto after = std::ranges::upper_bound(by_start_, span.begin, {},
                                                [&](std::uint32_t each) { return entries_[each].span.begin; });
    std::uint32_t entry = after != by_start_.begin() ? *std::prev(after) : no_parent;
    while (entry != no_parent && !entries_[entry].span.contains(span)) {
        entry = entries_[entry].parent;
    }
    if (entry != no_parent) {
        return {std::string(entries_[entry].item->table.name()), global_id(entries_[entry]),
                stretch_of(entries_[entry])};
    }
    return subject_of_document(*root_);
}

}  // namespace cadconform::pxml
