#include <algorithm>

#include "core/text/text.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule attribute_wrong{
    .id = "iges/attribute-wrong",
    .severity = Severity::deviation,
    .clause = {standard, "§4"},
    .summary = "An entity has the line font, colour and status that its type demands, such as a solid font for "
               "hatching, and a standard font or colour for the definition of one.",
    .why = "Receivers without the definition fall back on that field, and others draw a pattern over a pattern.",
    .remedy = "Correct the directory field.",
    .reading = "A line font or colour that is left unset is allowed.",
};

constexpr Rule property_count{
    .id = "iges/property-count",
    .severity = Severity::deviation,
    .clause = {standard, "§4.97"},
    .summary = "The first parameter of a property is the number of values after it.",
    .why = "Receivers that skip a property by this number lose their place.",
    .remedy = "Correct the count.",
};

constexpr Rule property_owner{
    .id = "iges/property-owner",
    .severity = Severity::deviation,
    .clause = {standard, "§4.118 to §4.127"},
    .summary = "A grid belongs to a drawing, a group type to a group, and the properties of forms 28 to 31 to a "
               "dimension, which never has both a tolerance and a basic-dimension box.",
    .why = "The receiver ignores the property, or must choose between two that contradict.",
    .remedy = "Attach the property to the entity that it describes.",
};

constexpr Rule text_value{
    .id = "iges/text-value",
    .severity = Severity::deviation,
    .clause = {standard, "§4.70, §4.77"},
    .summary = "The pattern of a line font has one hexadecimal digit for every four lengths, and a units entity names "
               "a known quantity and unit.",
    .why = "The receiver draws a solid line, or takes the values in another unit.",
    .remedy = "Correct the string.",
};

constexpr Rule view_breaks{
    .id = "iges/view-breaks",
    .severity = Severity::deviation,
    .clause = {standard, "§4.93"},
    .summary = "The break points of a segmented views associativity rise within each view.",
    .why = "Receivers give the display attributes to the wrong stretch of the curve.",
    .remedy = "Sort the blocks by view and break point.",
};

constexpr std::array convention_rules{&attribute_wrong, &property_count, &property_owner, &text_value, &view_breaks};

struct Demand {
    int type_number;
    std::string_view forms;
    const DirectoryField* field;
    int (Directory::*flag)() const;  ///< The part of the status; null for a whole field.
    std::string_view name;
    std::string_view allowed;
};

constexpr auto demands = std::to_array<Demand>({
    {106, "20,21,31..38", &field::line_font, nullptr, "line font", "0,1"},
    {125, "", &field::line_font, nullptr, "line font", "0,1"},
    {125, "", &field::status, &Directory::hierarchy, "hierarchy flag", "0"},
    {304, "", &field::line_font, nullptr, "line font", "0..5"},
    {314, "", &field::colour, nullptr, "colour", "0..8"},
    {504, "", &field::status, &Directory::hierarchy, "hierarchy flag", "1"},
});

void check_demands(const Context& context, const Entity& entity, Reporter& reporter) {
    if (entity.layout == nullptr || context.file.is_ost()) {
        return;
    }
    for (const Demand& demand : std::ranges::equal_range(demands, entity.type(), {}, &Demand::type_number)) {
        if (!Ranges(demand.forms).contains(entity.form())) {
            continue;
        }
        reporter.exercise(attribute_wrong);
        const int value =
            demand.flag != nullptr ? (entity.directory.*demand.flag)() : entity.directory.*demand.field->member;
        if (const Ranges allowed(demand.allowed); !allowed.contains(value)) {
            reporter.add(Fault(attribute_wrong).repeated(Counted::places).for_each(entity.type()),
                         {context.file.value_span(entity, demand.field->number), &entity}, "its {} is {}; expected {}",
                         demand.name, value, allowed.describe());
        }
    }
}

/// The forms of a fixed length have their count in the layout.
void check_property_count(const Parameters& property, Reporter& reporter) {
    if (property.form() != 24 && property.form() != 25 && property.form() != 27) {
        return;
    }
    reporter.exercise(property_count);
    if (property.real(1) != static_cast<double>(property.own - 2)) {
        reporter.add(Fault(property_count).repeated(Counted::places), property.at(1), "it counts {} values, but has {}",
                     property.real(1), property.own - 2);
    }
}

/// The owner that a form of property wants, in words, if `owner` is not such a one.
std::optional<std::string_view> wanted_owner(int form, const Entity& owner) {
    if (form == 22 && owner.type() != type::drawing) {
        return "a drawing";
    }
    if (form == 23 && owner.type() != type::associativity) {
        return "a group";
    }
    return form >= 28 && form <= 31 && !is_dimension(owner.type()) ? std::optional("a dimension") : std::nullopt;
}

void check_properties(const Parameters& owner, Reporter& reporter) {
    bool has_tolerance = false;
    bool has_box = false;
    for (const std::size_t number : owner.pointers) {
        const Entity* property = number >= owner.own ? owner.target(number) : nullptr;
        if (property == nullptr || property->type() != type::property) {
            continue;
        }
        reporter.exercise(property_owner);
        has_tolerance = has_tolerance || property->form() == 29;
        has_box = has_box || property->form() == 31;
        if (const auto wanted = wanted_owner(property->form(), *owner.entity)) {
            reporter.add(Fault(property_owner).repeated(Counted::places), owner.at(number),
                         "its property D{} of form {} belongs on {}", property->number, property->form(), *wanted);
        } else if (has_tolerance && has_box) {
            reporter.add(Fault(property_owner).repeated(Counted::places), owner.at(number),
                         "it has a tolerance (form 29) and is boxed as basic (form 31); expected one of the two");
            return;
        }
    }
}

void check_pattern(const Parameters& font, Reporter& reporter) {
    reporter.exercise(text_value);
    const std::string_view pattern = font.text(font.own - 1);
    const std::size_t digits = (font.count(1) + 3) / 4;
    if (pattern.size() != digits || pattern.find_first_not_of("0123456789ABCDEF") != std::string_view::npos) {
        reporter.add(text_value, font.at(font.own - 1), "its pattern is {}; expected {}",
                     quote(font.file->source->decode(pattern)), count_of(digits, "hexadecimal digit"));
    }
}

void check_unit_names(const Parameters& units, Reporter& reporter) {
    constexpr auto quantities = std::to_array<std::array<std::string_view, 2>>({
        {"LENGTH", " A AU FT IN LY M UM MIL MI KN Y "},
        {"MASS", " C DR GA KG MT OU LB S "},
        {"TIME", " D HR M S W Y "},
        {"CURRENT", " A "},
        {"TEMPERATURE", " C F K R "},
        {"AMOUNT", " M "},
        {"INTENSITY", " C "},
        {"PLANE", " D G M R REV S "},
        {"SOLID", " C "},
    });
    reporter.exercise(text_value);
    for (std::size_t number = 2; number < units.own; number += 3) {
        const std::string unit = " " + std::string(units.text(number + 1)) + " ";
        const bool is_known = std::ranges::any_of(quantities, [&](const auto& quantity) {
            return quantity[0] == units.text(number) && quantity[1].find(unit) != std::string_view::npos;
        });
        if (!is_known) {
            reporter.add(text_value, units.at(number, 2), "{} is no unit of a quantity {}",
                         quote(units.file->source->decode(units.text(number + 1))),
                         quote(units.file->source->decode(units.text(number))));
            return;
        }
    }
}

void check_view_breaks(const Parameters& views, Reporter& reporter) {
    reporter.exercise(view_breaks);
    for (std::size_t number = 8; number < views.own; number += 6) {
        if (views.real(number) == views.real(number - 6) && views.real(number + 1) <= views.real(number - 5)) {
            reporter.add(view_breaks, views.at(number + 1), "its break point {} follows {}; expected a greater one",
                         views.real(number + 1), views.real(number - 5));
            return;
        }
    }
}

void check_conventions(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (context.file.is_ost()) {
        return;
    }
    check_properties(parameters, reporter);
    if (parameters.type() == type::property) {
        check_property_count(parameters, reporter);
    } else if (parameters.type() == type::line_font && parameters.form() == 2) {
        check_pattern(parameters, reporter);
    } else if (parameters.type() == type::units) {
        check_unit_names(parameters, reporter);
    } else if (parameters.type() == type::associativity && parameters.form() == 19) {
        check_view_breaks(parameters, reporter);
    }
}

}  // namespace

const EntityTopic convention_topic{
    {"Properties and other conventions", convention_rules}, check_demands, check_conventions};

}  // namespace cadconform::iges
