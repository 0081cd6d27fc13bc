#include "formats/pxml/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "core/text/text.hpp"
#include "formats/pxml/allocation.hpp"
#include "formats/pxml/bar_shape.hpp"
#include "formats/pxml/importing.hpp"
#include "formats/pxml/strings.hpp"
#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {
namespace {

/// What the items above have settled of the two under comparison.
struct Allowance {
    bool is_same_bar = false;  ///< The bars coincide, so their angles need not.
    double pitch_sign = 1;     ///< -1 where the bars' angles make a Pitch point opposite ways.
    const Item* first_product = nullptr;
    const Item* second_product = nullptr;
};

struct Filler {
    Tag table;
    Tag tag;
    std::string_view text = "0";  ///< "0" stands for any number of zeros.
};

// clang-format off
constexpr auto fillers = std::to_array<Filler>({
    {"Product", "StackNo"}, {"Product", "StackingSequence"}, {"Product", "StackingLevel"}, {"Product", "AdditionInfo"},
    {"Product", "UnloadingInfo"}, {"Product", "TransportInfo"}, {"Product", "ItemPosition", "@@00"},
    {"Product", "Comment", "lfdNr=0000;"},
    {"Slab", "ProductAddition"}, {"Slab", "ProductionWay"}, {"Slab", "NumberOfMeansOfTransport"},
    {"Slab", "TransportSequence"}, {"Slab", "PileLevel"}, {"Slab", "TypeOfUnloading"}, {"Slab", "MeansOfTransport"},
    {"Slab", "SlabType"}, {"Slab", "ReforcemInfo"},
    {"Outline", "Name"}, {"Outline", "MountingInstruction"}, {"Outline", "MountPartType"},
    {"SVertex", "LineAttribute"},
    {"Steel", "Type", "none"}, {"Steel", "MeshType"},
    {"Bar", "ReinforcementType"}, {"Bar", "BendingDevice"},
    {"Segment", "Type", "normal"},
    {"Girder", "GirderType"}, {"Girder", "MountingType"},
});
// clang-format on

/// What a field says, even if it cannot be read.
std::string_view as_written(const Item& item, Tag tag) {
    const auto field = std::ranges::find(item.fields, tag, &Field::tag);
    return field != item.fields.end() ? field->word() : std::string_view();
}

std::optional<std::array<double, 9>> project_points(const Item& slab, const Item& product) {
    if (const std::string_view legacy = slab.text("ProjectCoordinates"); !legacy.empty()) {
        return read_coordinates(legacy);
    }
    return std::array{product.number("P1X"), product.number("P1Y"), product.number("P1Z"),
                      product.number("P2X"), product.number("P2Y"), product.number("P2Z"),
                      product.number("P3X"), product.number("P3Y"), product.number("P3Z")};
}

/// Whether a field that is written in two ways says the same once the fields around it are heeded.
bool is_implied(Tag tag, const Item& first, const Item& second, const Allowance& allowance) {
    const auto agree = [&](Tag fallback, const Item& beside_first, const Item& beside_second) {
        return first.text(tag).empty() ? beside_first.text(fallback) == second.text(tag)
                                       : second.text(tag).empty() && beside_second.text(fallback) == first.text(tag);
    };
    if (tag == "SlabNo") {
        return agree("ElementNo", *allowance.first_product, *allowance.second_product);
    }
    if (tag == "ElementNo" && !first.all("Slab").empty() && !second.all("Slab").empty()) {
        return agree("SlabNo", first.all("Slab").front(), second.all("Slab").front());
    }
    if (tag == "ProjectCoordinates") {
        const auto points = project_points(first, *allowance.first_product);
        return points && points == project_points(second, *allowance.second_product);
    }
    if (tag == "ShapeMode") {
        return first.all("Segment").size() == 1 && second.all("Segment").size() == 1;  // 3.10.1
    }
    // UNICAM has to count its elements, and BVBS cannot.
    return tag == "PieceCount" && first.table == "Product" && (first.is_imported || second.is_imported) &&
           first.integer(tag).value_or(1) == second.integer(tag).value_or(1);
}

bool mean_the_same(const Member& member, const Item& first, const Item& second, const Allowance& allowance) {
    const Tag tag = member.tag;
    if (as_written(first, tag) == as_written(second, tag) && tag != "Pitch") {
        return true;
    }
    const auto is_unreadable = [&](const Item& item) {
        return item.find(tag) == nullptr && !as_written(item, tag).empty();
    };
    if (is_unreadable(first) || is_unreadable(second)) {
        return as_written(first, tag) == as_written(second, tag);
    }
    if (member.kind == Kind::text || member.kind == Kind::integer) {
        return (member.kind == Kind::integer && first.integer(tag) == second.integer(tag)) ||
               (is_filler(first.table, tag, first.text(tag)) && is_filler(first.table, tag, second.text(tag))) ||
               is_implied(tag, first, second, allowance);
    }
    if (member.kind == Kind::boolean) {
        return first.flag(tag) == second.flag(tag);
    }
    if (allowance.is_same_bar && (tag == "RotZ" || tag == "RotX" || tag == "BendY")) {
        return true;
    }
    if (allowance.is_same_bar && tag == "L" && (first.is_imported || second.is_imported)) {
        constexpr double last_decimal = 0.001;  // An outer length of BVBS is seldom a round one.
        return std::abs(first.number(tag) - second.number(tag)) <= last_decimal;
    }
    const double before = first.number(tag) * (tag == "Pitch" ? allowance.pitch_sign : 1);
    return std::abs(before - second.number(tag)) <= 1e-9 * std::max(1.0, std::abs(before));
}

std::vector<const Field*> other_tags(const Item& item) {
    std::vector<const Field*> others;
    for (const Field& field : item.fields) {
        if (field.storage == Storage::other_element ||
            (field.storage == Storage::other_attribute && !field.name().starts_with("xmlns"))) {
            others.push_back(&field);
        }
    }
    std::ranges::sort(others, {}, &Field::text);
    return others;
}

/// An Alloc whose pitches are all 0 moves nothing. UNICAM cannot tell it from none.
std::vector<const Item*> allocs_of(const Item& steel, bool keeps_idle) {
    std::vector<const Item*> allocs;
    for (const Item& alloc : steel.all("Alloc")) {
        if (keeps_idle ||
            std::ranges::any_of(alloc.items, [](const Item& each) { return each.number("Pitch") != 0; })) {
            allocs.push_back(&alloc);
        }
    }
    return allocs;
}

std::vector<Point3> pitch_directions(const Item& steel) {
    std::vector<Point3> directions;
    for (const Item& bar : steel.all("Bar")) {
        directions.push_back(BarShape::of(bar).pitch_direction());
    }
    return directions;
}

class ItemComparison {
public:
    ItemComparison(double tolerance, Differences& differences) : tolerance_(tolerance), differences_(&differences) {}

    void compare(const Item& first, const Item& second, Allowance allowance) {
        if (first.table == "Product") {
            allowance.first_product = &first;
            allowance.second_product = &second;
        } else if (first.table == "Bar") {
            allowance.is_same_bar = coincide(BarShape::of(first), BarShape::of(second), tolerance_);
        }
        for (const Member& member : members_of(first.table)) {
            if (member.kind != Kind::table) {
                compare_field(member, first, second, allowance);
            } else if (member.tag == "Alloc") {
                compare_allocs(first, second);
            } else {
                compare_lists(first.all(member.tag), second.all(member.tag), allowance);
            }
        }
        compare_other_tags(first, second);
    }

private:
    void compare_field(const Member& member, const Item& first, const Item& second, const Allowance& allowance) {
        if (mean_the_same(member, first, second, allowance)) {
            return;
        }
        const auto shown = [&](const Item& item) {
            const std::string_view text = as_written(item, member.tag);
            return text.empty() ? "nothing" : quote(text);
        };
        const bool is_reversed = member.tag == "Pitch" && allowance.pitch_sign < 0;
        differences_->add(first.place_of(member.tag), second.place_of(member.tag), "{} of {} changed from {} to {}{}",
                          member.tag.name(), first.table.name(), shown(first), shown(second),
                          is_reversed ? ", while the bar's angles reverse its direction" : "");
    }

    bool is_same(const Item& first, const Item& second, const Allowance& allowance) const {
        Differences found;
        ItemComparison(tolerance_, found).compare(first, second, allowance);
        return found.listed().empty();
    }

    /// Items are paired by position, since indices refer to them. A common tail is set aside first, so that one
    /// added item reads as that and not as a change to all after it.
    void compare_lists(std::span<const Item> first, std::span<const Item> second, const Allowance& allowance) {
        while (first.size() != second.size() && !first.empty() && !second.empty() &&
               is_same(first.back(), second.back(), allowance)) {
            first = first.first(first.size() - 1);
            second = second.first(second.size() - 1);
        }
        const std::size_t paired = std::min(first.size(), second.size());
        for (std::size_t index = 0; index < paired; ++index) {
            compare(first[index], second[index], allowance);
        }
        report_unpaired(first.subspan(paired), second.subspan(paired));
    }

    void report_unpaired(std::span<const Item> removed, std::span<const Item> added) {
        for (const Item& item : removed) {
            differences_->only_in_first(item.origin, item.table.name());
        }
        for (const Item& item : added) {
            differences_->only_in_second(item.origin, item.table.name());
        }
    }

    void compare_allocs(const Item& first_steel, const Item& second_steel) {
        const bool keeps_idle = first_steel.is_imported == second_steel.is_imported;
        const std::vector<const Item*> first = allocs_of(first_steel, keeps_idle);
        const std::vector<const Item*> second = allocs_of(second_steel, keeps_idle);
        const std::vector<Point3> before = pitch_directions(first_steel);
        const std::vector<Point3> after = pitch_directions(second_steel);
        const std::size_t paired = std::min(first.size(), second.size());
        for (std::size_t index = 0; index < paired; ++index) {
            Allowance allowance;
            const bool follows_angles = follows_bar_angles(first_steel, *first[index]) && before.size() == after.size();
            for (const Item& region : follows_angles ? first[index]->all("Region") : std::span<const Item>()) {
                const auto bar = index_into(first_steel.all("Bar"), region, "RefIndex");
                if (!bar) {
                    continue;
                }
                const double agreement = dot(before[*bar], after[*bar]);
                allowance.pitch_sign = agreement < -parallel_cosine ? -1 : allowance.pitch_sign;
                if (std::abs(agreement) < parallel_cosine) {
                    differences_->add(first[index]->origin, second[index]->origin,
                                      "direction of Alloc changed from {} to {}", before[*bar], after[*bar]);
                    break;
                }
            }
            compare(*first[index], *second[index], allowance);
        }
        for (const Item* alloc : std::span(first).subspan(paired)) {
            differences_->only_in_first(alloc->origin, "Alloc");
        }
        for (const Item* alloc : std::span(second).subspan(paired)) {
            differences_->only_in_second(alloc->origin, "Alloc");
        }
    }

    void compare_other_tags(const Item& first, const Item& second) {
        const std::vector<const Field*> before = other_tags(first);
        const std::vector<const Field*> after = other_tags(second);
        const auto only_in = [](const std::vector<const Field*>& these, const std::vector<const Field*>& those) {
            std::vector<const Field*> alone;
            std::ranges::set_difference(these, those, std::back_inserter(alone), {}, &Field::text, &Field::text);
            std::erase_if(alone, [&](const Field* field) {
                return field->name().starts_with(stated_prefix) &&
                       std::ranges::find(those, field->name(), &Field::name) == those.end();
            });
            return alone;
        };
        for (const Field* field : only_in(before, after)) {
            differences_->add(field->origin, std::nullopt, "{} removed from {}", quote(field->text),
                              first.table.name());
        }
        for (const Field* field : only_in(after, before)) {
            differences_->add(std::nullopt, field->origin, "{} added to {}", quote(field->text), first.table.name());
        }
    }

    double tolerance_;
    Differences* differences_;
};

}  // namespace

bool is_filler(Tag table, Tag tag, std::string_view text) {
    const std::string_view word = text.find_first_not_of('0') == std::string_view::npos ? "0" : text;
    return text.empty() || std::ranges::any_of(fillers, [&](const Filler& filler) {
               return filler.table == table && filler.tag == tag && filler.text == word;
           });
}

void compare_documents(const Item& first, const Item& second, double tolerance, Differences& differences) {
    ItemComparison(tolerance, differences).compare(first, second, {});
}

}  // namespace cadconform::pxml
