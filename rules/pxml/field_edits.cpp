#include "rules/pxml/field_edits.hpp"

#include <algorithm>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/pxml/tables.hpp"
#include "formats/xml/tags.hpp"

namespace cadconform::pxml {
namespace {

/// The end of the last field that the overview lists before this one, or else of the start tag.
Offset insertion_point(const Item& item, Tag tag) {
    Offset point = item.origin.end;
    for (const Field& field : item.fields) {
        if (field.storage == Storage::element && rank_in(item.table, field.tag) < rank_in(item.table, tag)) {
            point = field.origin.end;
        }
    }
    return point;
}

}  // namespace

bool lies_in(const Source& source, const Item& item) {
    const Span file = source.whole();
    return !item.is_imported && file.contains(item.whole) &&
           std::ranges::all_of(item.fields, [&](const Field& field) { return file.contains(field.origin); }) &&
           std::ranges::all_of(item.items, [&](const Item& child) { return lies_in(source, child); });
}

void assign_numbers(const Source& source, const Item& item, std::span<const Assignment> assignments,
                    std::vector<Edit>& edits) {
    const std::string_view name = xml::tag_name(source.slice(item.origin));
    const std::string_view prefix = name.substr(0, name.size() - item.table.name().size());
    const std::string_view content = source.slice({item.origin.end, item.whole.end});
    const std::string_view indentation = content.substr(0, content.find_first_not_of(xml::white_space));

    std::vector<Edit> own;
    for (const auto& [tag, value] : assignments) {
        if (value == item.number(tag)) {
            continue;
        }
        const std::string element = fmt::format("<{0}{1}>{2}</{0}{1}>", prefix, tag.name(), to_decimal(value));
        if (item.mentions(tag)) {
            own.push_back({item.place_of(tag), element});
        } else {
            const Offset point = insertion_point(item, tag);
            own.push_back({{point, point}, std::string(indentation) + element});
        }
    }
    std::ranges::stable_sort(own, {}, [](const Edit& edit) { return std::pair(edit.span.begin, edit.span.end); });

    // Edits that touch become one, so that their order is settled here.
    const std::size_t first = edits.size();
    for (Edit& edit : own) {
        if (edits.size() > first && edits.back().span.end == edit.span.begin) {
            edits.back().span.end = edit.span.end;
            edits.back().replacement += edit.replacement;
        } else {
            edits.push_back(std::move(edit));
        }
    }
    if (content.empty() && edits.size() > first) {
        // <Segment/> has to be opened first.
        edits.back() = {{item.origin.end - 2, item.origin.end},
                        fmt::format(">{}</{}>", edits.back().replacement, name)};
    }
}

}  // namespace cadconform::pxml
