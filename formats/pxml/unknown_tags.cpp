#include "formats/pxml/unknown_tags.hpp"

#include <vector>

#include "core/text/text.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {
namespace {

struct RemovedTag {
    Tag table;
    std::string_view name;
    std::string_view successor;  ///< Empty if there is none.
};

constexpr auto removed_tags = std::to_array<RemovedTag>({
    {"Slab", "LateralFormworkType"},
    {"Slab", "LongitudinalFormworkType"},
    {"Slab", "PlasterThicknessBottom"},
    {"Slab", "PlasterQualityBottom"},
    {"Slab", "UnitWeightBottom"},
    {"Slab", "PlasterVolumeBottom"},
    {"Slab", "PlasterThicknessTop"},
    {"Slab", "PlasterQualityTop"},
    {"Slab", "UnitWeightTop"},
    {"Slab", "PlasterVolumeTop"},
    {"Slab", "ConcreteLayer", "an Outline of Type lot"},
    {"Slab", "LayerType"},
    // The version history spells each of these two in two ways, or with a slip.
    {"Slab", "AngleOfRotation", "Steel.ProdRotZ"},
    {"Slab", "AngelOfRotation", "Steel.ProdRotZ"},
    {"Slab", "MasterLayer", "Outline.Layer and Steel.Layer"},
    {"Slab", "MasterLevel", "Outline.Layer and Steel.Layer"},
    {"Outline", "MountPartThickness", "Height"},
    {"Outline", "MountPartInstallHeight", "Z"},
    {"Outline", "MountPartInstallPosX"},
    {"Outline", "MountPartInstallPosY"},
    {"Outline", "Area"},
    {"Bar", "Ident", "the attribute GlobalID"},
    {"Bar", "AutomaticProduction", "NoAutoProd, with the opposite meaning"},
    {"Girder", "AutomaticProduction", "NoAutoProd, with the opposite meaning"},
});

/// What the writer of an unknown tag may have meant.
std::string advice_on(Tag parent, Markup markup, std::string_view name) {
    std::vector<std::string_view> alike;
    for (const Member& member : members_of(parent)) {
        if (member.markup == markup) {
            alike.push_back(member.tag.name());
        } else if (member.tag.name() == name) {
            return fmt::format("; it must be written as an {}", markup_names[member.markup]);
        }
    }
    std::vector<std::string_view> homes;
    for (const Table& table : tables()) {
        if (std::ranges::any_of(table.members, [&](const Member& member) { return member.tag.name() == name; })) {
            homes.push_back(table.name.name());
        }
    }
    if (!homes.empty()) {
        return fmt::format("; it belongs in {}", fmt::join(homes, " or "));
    }
    const std::string guess = did_you_mean(name, alike);
    return guess.empty() ? "; an internal tag should start with I_" : guess;
}

/// Whether the table is this one, or may stand below it.
bool is_within(Tag table, Tag top) {
    return table == top || std::ranges::any_of(members_of(top), [&](const Member& member) {
               return member.kind == Kind::table && is_within(table, member.tag);
           });
}

/// Whether the tag was most likely meant to shape the part.
bool is_slip_for_geometry(Tag parent, std::string_view name) {
    if (parent != "Product" && !is_within(parent, "Slab")) {
        return false;
    }
    std::vector<std::string_view> names;
    for (const Member& member : members_of(parent)) {
        names.push_back(member.tag.name());
    }
    if (const auto meant = nearest_name(name, names)) {
        // Any name of a letter or two is close to X.
        const bool is_telling = name.size() > 3 || equal_ignoring_case(name, *meant);
        return is_telling && std::ranges::any_of(members_of(parent), [&](const Member& member) {
                   return member.tag.name() == *meant && member.kind != Kind::text;
               });
    }
    return std::ranges::any_of(
        tables(), [&](const Table& table) { return table.name.name() == name && is_within(table.name, "Slab"); });
}

}  // namespace

void UnknownTags::add(Tag parent, Markup markup, std::string_view name, Span span) {
    if (!is_internal(name) && name.find(':') == std::string_view::npos) {
        places_[{parent, markup, std::string(name)}].push_back(span);
    }
}

void UnknownTags::forget(Tag parent, Offset from) {
    std::erase_if(places_, [&](const auto& entry) {
        return std::get<Tag>(entry.first) == parent && entry.second.front().begin >= from;
    });
}

void UnknownTags::report(Findings& findings) const {
    findings.exercise(syntax::unknown_tag, syntax::misspelt_tag, syntax::removed_tag);
    std::int64_t number = 0;
    for (const auto& [key, places] : places_) {
        const Tag parent = std::get<Tag>(key);
        const std::string_view name = std::get<std::string>(key);
        const Markup markup = std::get<Markup>(key);
        const auto removed = std::ranges::find_if(
            removed_tags, [&](const RemovedTag& each) { return each.table == parent && each.name == name; });
        const Rule& unknown = is_slip_for_geometry(parent, name) ? syntax::misspelt_tag : syntax::unknown_tag;
        const Fault fault =
            Fault(removed != removed_tags.end() ? syntax::removed_tag : unknown).repeated().for_each(++number);
        for (const Span place : places) {
            if (removed != removed_tags.end()) {
                findings.add(fault, place, "{}.{} was removed from the standard", parent.name(), name).advice([&] {
                    return removed->successor.empty() ? "" : fmt::format("; its successor is {}", removed->successor);
                });
            } else {
                findings.add(fault, place, "{} has no {} {}", parent.name(), markup_names[markup], quote(name))
                    .advice([&] { return advice_on(parent, markup, name); });
            }
        }
    }
}

}  // namespace cadconform::pxml
