#include "formats/iges/compared_file.hpp"

#include <algorithm>
#include <array>

#include "core/text/encoding.hpp"
#include "core/text/text.hpp"
#include "formats/iges/graph.hpp"

namespace cadconform::iges {
namespace {

constexpr std::string_view back_pointer_name = "back pointer";

/// Entities are compared with those of their own height. Attributes start lower than the rest, so that a line is still
/// compared with itself when it gains a matrix or a colour.
std::size_t least_height(const Entity& entity) {
    constexpr std::array attributes{type::matrix, type::line_font, type::colour, type::property};
    return std::ranges::count(attributes, entity.type()) > 0 ? 0 : 16;
}

/// A pointer back to an associativity only repeats that associativity's list.
bool is_followed(const Datum& datum) {
    return datum.target != nullptr &&
           (datum.target->type() != type::associativity || (datum.index > 0 && datum.name != back_pointer_name));
}

}  // namespace

std::string Datum::shown() const {
    if (sort == Sort::pointer) {
        return target != nullptr ? fmt::format("{}", *target) : "nothing";
    }
    if (sort == Sort::text) {
        return quote(is_utf8(text) ? text : Encoding::windows_1252().decode(text));
    }
    return fmt::format("{}", number);
}

std::vector<Datum> ComparedFile::data_of(const Entity& entity) {
    std::vector<Datum> data;
    if (!entity.is_read) {
        return data;
    }
    for (const DirectoryField& each : field::all) {
        Datum& datum = data.emplace_back(Datum{.number = static_cast<double>(entity.directory.*each.member),
                                               .span = file_.value_span(entity, each.number),
                                               .name = each.name,
                                               .index = -each.number});
        if (const int pointer = each.pointer_in(entity.directory); pointer > 0) {
            point(datum, pointer);
        }
    }
    const Span label = file_.value_span(entity, field::label);
    data.push_back(
        {Datum::Sort::text, 0, std::string(trim(file_.text(label))), nullptr, label, "label", -field::label});
    add_parameters(decoder_.decode(entity), data);
    return data;
}

std::vector<std::vector<const Entity*>> ComparedFile::levels() {
    std::vector<Link> links;
    for (const Entity& entity : file_.entities) {
        for (const Datum& datum : data_of(entity)) {
            if (is_followed(datum)) {
                links.push_back({file_.index_of(entity), file_.index_of(*datum.target)});
            }
        }
    }
    std::vector<std::vector<const Entity*>> found;
    std::vector<std::size_t> heights(file_.entities.size());
    for (const std::uint32_t index : order_children_first(heights.size(), links).nodes) {
        heights[index] = least_height(file_.entities[index]);
        for (const Link& link : std::ranges::equal_range(links, index, {}, &Link::source)) {
            heights[index] = std::max(heights[index], heights[link.target] + 1);
        }
        found.resize(std::max(found.size(), heights[index] + 1));
        if (file_.entities[index].type() != type::null) {
            found[heights[index]].push_back(&file_.entities[index]);
        }
    }
    return found;
}

std::int64_t ComparedFile::identity_of(const Datum& datum) const {
    if (datum.target == nullptr) {
        return 0;
    }
    const std::int64_t known = is_followed(datum) ? classes_[file_.index_of(*datum.target)] : 0;
    return known != 0 ? known : -datum.target->type();
}

void ComparedFile::point(Datum& datum, double pointer) const {
    datum.sort = Datum::Sort::pointer;
    datum.target = file_.find(pointer);
    datum.number = 0;
}

void ComparedFile::add_parameters(const Parameters& parameters, std::vector<Datum>& data) const {
    const ValueList& list = parameters.list;
    if (!list.is_whole) {
        std::string text = list.text;
        std::erase(text, ' ');
        data.push_back({Datum::Sort::text, 0, text, nullptr, data.front().span, "text", 1});
        return;
    }
    const std::size_t before = data.size();
    for (std::size_t number = 1; number < (parameters.is_sound ? list.values.size() : parameters.written); ++number) {
        const Value& value = list.values[number];
        const Field* slot = parameters.is_sound ? value.field : nullptr;
        Datum& datum = data.emplace_back(Datum{.number = value.number, .span = value.span, .name = "value"});
        datum.index = static_cast<int>(number);
        if (slot != nullptr) {
            datum.name = slot->bond == Bond::association ? back_pointer_name : std::string_view(slot->name);
        }
        if (!list.text_of(value).empty() || (slot != nullptr && slot->kind == Kind::string)) {
            datum.sort = Datum::Sort::text;
            datum.text = list.text_of(value);
        } else if (slot == nullptr || (slot->kind != Kind::integer && slot->kind != Kind::code)) {
            datum.sort = Datum::Sort::real;
        }
    }
    for (const std::size_t number : parameters.is_sound ? parameters.pointers : std::vector<std::size_t>()) {
        point(data[before + number - 1], parameters.pointer(number));
    }
}

}  // namespace cadconform::iges
