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

}  // namespace

void UnknownTags::add(Tag parent, Markup markup, std::string_view name, Span span) {
    if (!is_internal(name) && name.find(':') == std::string_view::npos) {
        habits_[{parent, markup, std::string(name)}].seen_at(span);
    }
}

void UnknownTags::forget(Tag parent, Offset from) {
    std::erase_if(habits_, [&](const auto& entry) {
        return std::get<Tag>(entry.first) == parent && entry.second.first.begin >= from;
    });
}

void UnknownTags::report(Findings& findings) const {
    findings.exercise(syntax::unknown_tag, syntax::removed_tag);
    for (const auto& [key, habit] : habits_) {
        const Tag parent = std::get<Tag>(key);
        const std::string_view name = std::get<std::string>(key);
        const Markup markup = std::get<Markup>(key);
        const auto* removed = std::ranges::find_if(
            removed_tags, [&](const RemovedTag& each) { return each.table == parent && each.name == name; });
        if (removed != removed_tags.end()) {
            findings.add(syntax::removed_tag, habit.first, "{}.{} was removed from the standard{}{}{}", parent.name(),
                         name, habit.elsewhere(), removed->successor.empty() ? "" : "; its successor is ",
                         removed->successor);
        } else {
            findings.add(syntax::unknown_tag, habit.first, "{} has no {} {}{}{}", parent.name(), markup_names[markup],
                         quote(name), habit.elsewhere(), advice_on(parent, markup, name));
        }
    }
}

}  // namespace cadconform::pxml
