#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule type_unknown{
    .id = "iges/type-unknown",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§1.5"},
    .summary = "Every entity is of a type that the standard defines.",
    .why = "The receiver leaves the entity out.",
    .remedy = "Export with a setting for this standard, or check the file under the profile that it was written for.",
    .reading =
        "In a file that declares a version before 5.3 it is a warning, since that version's types are not known to us.",
    .variants = in_ost<"3.2, 4.1">,
};

constexpr Rule form_unknown{
    .id = "iges/form-unknown",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.4.4.15"},
    .summary = "An entity has one of the forms that its type has.",
    .why = "The receiver leaves the entity out, or reads it as another form.",
    .remedy = "Correct directory field 15.",
    .reading = "In a file that declares a version before 5.3 it is a warning. The OST describes the unbounded plane "
               "but gives it no form; it is form 0.",
    .variants = in_ost<"2.1.3, table 2">,
};

constexpr Rule entity_not_checked{
    .id = "iges/entity-not-checked",
    .severity = Severity::note,
    .clause = {standard, "§1.5"},
    .summary = "Private, macro and obsolete entities are kept, but their parameters are not checked.",
    .why = "Only a receiver that has agreed on their meaning with the sender can use them.",
    .remedy = "If the receiver needs what they hold, export it as standard entities.",
};

constexpr Rule directory_value{
    .id = "iges/directory-value",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4"},
    .summary = "The line font, status, line weight, colour and subscript are within their ranges; under the OST the "
               "version is 1.",
    .why = "Receivers show the entity in another style, or hide it.",
    .remedy = "Correct the field.",
    .reading = "In IGES 5.3 a wrong status is an error and the others are deviations. Fields that do not apply to a "
               "type are ignored. The OST's example leaves the line font blank, so that is allowed.",
    .variants = in_ost<"2.1.3, table 2">,
};

constexpr Rule use_flag{
    .id = "iges/use-flag",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.4.9.3"},
    .summary = "An entity has the use flag that its type or its place demands.",
    .why = "Receivers that filter by it take annotation or (u, v) curves for geometry of the part.",
    .remedy = "Correct digits 5 and 6 of the status.",
};

constexpr std::array entry_rules{&type_unknown, &form_unknown, &entity_not_checked, &directory_value, &use_flag};

void check_type(const File& file, const Entity& entity, Reporter& reporter) {
    const auto grade = file.global.is_older ? std::optional(Severity::warning) : std::nullopt;
    const Place at_type{file, entity, field::type_number};
    const bool is_agreed = !file.is_ost() && (is_private(entity.type()) || is_macro_instance(entity.type()));
    if (is_agreed || entity.layout != nullptr) {
        reporter.add(Fault(entity_not_checked).repeated(Counted::places).for_each(entity.type()), at_type,
                     "the layout of its form {} is not known, so its parameters are not checked", entity.form());
    } else if (const std::string known = describe_forms(file.dialect, entity.type()); known.empty()) {
        reporter.add(Fault(type_unknown, grade).repeated(Counted::places).for_each(entity.type()), at_type,
                     "{} has no type {}", file.standard_name(), entity.type());
    } else {
        reporter.add(Fault(form_unknown, grade).repeated(Counted::places).for_each(entity.type()),
                     {file, entity, field::form}, "its form is {}; {} has {}", entity.form(), file.standard_name(),
                     known);
    }
}

class EntryCheck {
public:
    EntryCheck(const File& file, const Entity& entity, Reporter& reporter)
        : file_(file), entity_(entity), entry_(entity.directory), reporter_(reporter) {}

    void check_as_iges() {
        check_status(subordination::both, use::construction, 2);
        if (is_displayed(entity_.type())) {
            expect(field::line_font, entry_.line_font <= 5, "0 to 5, or a negated pointer", Severity::deviation);
            expect(field::colour, entry_.colour <= 8, "0 to 8, or a negated pointer", Severity::deviation);
            check_weight(Severity::deviation);
        }
        expect(field::subscript, entry_.subscript >= 0, "a number without a sign", Severity::deviation);
    }

    void check_as_ost() {
        check_status(subordination::physical, use::position, 0);
        expect(field::status, entry_.use() != use::other, "a use flag of 00, 01, 02 or 04");
        if (entity_.type() == type::associativity && !is_private(entity_.form())) {
            expect(field::structure, entry_.structure == 1, "version 1, since the form is a standard one");
        } else {
            expect(field::structure, entry_.structure == 1 || entry_.structure < 0, "version 1, or a negated pointer");
        }
        expect(field::line_font, entry_.line_font <= 3, "1 to 3, or a negated pointer");
        expect(field::label_display, entry_.label_display == 0, "blanks, since it is reserved");
        expect(field::colour, entry_.colour >= 0, "the number of a pen");
        expect(field::subscript, entry_.subscript >= 0, "a number without a sign");
        check_weight(Severity::error);
    }

private:
    Place place(const DirectoryField& which) const { return {file_, entity_, which}; }

    void expect(const DirectoryField& which, bool holds, std::string_view expected, Severity grade = Severity::error) {
        if (!holds) {
            reporter_.add(Fault(directory_value, grade).repeated(Counted::places).for_each(which.number), place(which),
                          "field {} ({}) is {}; expected {}", which.number, which.name, entry_.*which.member, expected);
        }
    }

    void check_weight(Severity grade) {
        if (entry_.line_weight < 0 || entry_.line_weight > file_.global.line_weights) {
            expect(field::line_weight, false,
                   fmt::format("0 to {}, as global parameter 16 says", file_.global.line_weights), grade);
        }
    }

    void check_status(int last_subordination, int last_use, int last_hierarchy) {
        if (entry_.status < 0 || entry_.blanking() > 1 || entry_.subordination() > last_subordination ||
            entry_.use() > last_use || entry_.hierarchy() > last_hierarchy) {
            reporter_.add(
                Fault(directory_value, Severity::error).repeated(Counted::places).for_each(field::status.number),
                place(field::status), "the status is {:08}; its four flags go up to 01, {:02}, {:02} and {:02}",
                entry_.status, last_subordination, last_use, last_hierarchy);
        }
    }

    const File& file_;
    const Entity& entity_;
    const Directory& entry_;
    Reporter& reporter_;
};

void check_use(const Context& context, const Entity& entity, Reporter& reporter) {
    constexpr auto uses = std::to_array<std::string_view>(
        {"geometry", "annotation", "definition", "other", "position", "2D parametric", "construction"});
    const Entity* parent = context.graph.parent_of(entity);
    const bool is_in_parameters =
        !context.is_measurable(entity) && parent != nullptr && parent->type() == type::curve_on_surface;
    const int flag = entity.directory.use();
    const bool is_construction =
        parent != nullptr && parent->directory.use() == use::construction && flag != use::definition;
    auto expected = entity.layout->use;
    if (is_in_parameters || is_construction) {
        expected = is_in_parameters ? use::parametric : use::construction;
    }
    if (!expected || flag < use::geometry || flag > use::construction) {
        return;
    }
    reporter.exercise(use_flag);
    const bool is_part_of_definition = flag == use::definition && context.graph.space_of(entity) == Space::other;
    if (flag != expected && !is_part_of_definition) {
        reporter.add(Fault(use_flag).repeated(Counted::places).for_each(*expected),
                     {context.file, entity, field::status}, "its use flag is {:02} ({}); expected {:02} ({})", flag,
                     uses.at(static_cast<std::size_t>(flag)), *expected, uses.at(static_cast<std::size_t>(*expected)));
    }
}

void check_directory_entry(const Context& context, const Entity& entity, Reporter& reporter) {
    const File& file = context.file;
    if (entity.layout == nullptr || entity.layout->basis == Basis::unknown) {
        check_type(file, entity, reporter);
    } else if (file.is_ost()) {
        EntryCheck(file, entity, reporter).check_as_ost();
    } else {
        EntryCheck(file, entity, reporter).check_as_iges();
        check_use(context, entity, reporter);
    }
}

void note_directory_checked(const Context& context, Reporter& reporter) {
    if (!context.file.entities.empty()) {
        reporter.exercise(type_unknown, form_unknown, directory_value);
        if (!context.file.is_ost()) {
            reporter.exercise(entity_not_checked);
        }
    }
}

}  // namespace

const EntityTopic directory_topic{
    .group = {"Types, forms and attributes", entry_rules},
    .check_entry = check_directory_entry,
    .check_file = note_directory_checked,
};

}  // namespace cadconform::iges
