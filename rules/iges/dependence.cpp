#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule subordinate_flag{
    .id = "iges/subordinate-flag",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.4.9.2"},
    .summary = "An entity that another has as a part is marked physically dependent, and a member of a group or a view "
               "of a drawing logically dependent.",
    .why =
        "Receivers show a part that is marked independent twice: in its parent, and alone without the parent's matrix.",
    .remedy = "Correct digits 3 and 4 of the status.",
    .reading = "A part may be marked logically dependent to keep the parent's matrix off it. Definitions that are "
               "placed by an instance may be marked either way. The OST does not say what must be marked.",
};

constexpr Rule parent_missing{
    .id = "iges/parent-missing",
    .severity = Severity::deviation,
    .harm = Harm::endangers_part,
    .clause = {standard, "§2.2.4.4.9.2"},
    .summary = "An entity that is marked dependent has an entity that points to it.",
    .why = "Receivers reach dependent entities only through their parents, so this one never arrives.",
    .remedy = "Mark it independent, or restore its parent.",
    .reading = "A pointer in a directory field or a trailing group counts. The rule is off in a file with pointers "
               "that cannot be followed.",
    .variants = in_ost<"2.1.3, table 2", Severity::warning>,
};

constexpr Rule back_pointer_missing{
    .id = "iges/back-pointer-missing",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.5.2, §4.80"},
    .summary = "The members of an associativity that demands back pointers name it in their first trailing group.",
    .why = "A receiver that starts from the member does not find the group.",
    .remedy = "Add the back pointers, or use a form without them, such as group form 7.",
    .variants = in_ost<"4.4.1.1, 4.4.3", Severity::deviation>,
};

constexpr Rule view_list_mismatch{
    .id = "iges/view-list-mismatch",
    .severity = Severity::deviation,
    .clause = {standard, "§4.82"},
    .summary = "The entities that a views-visible associativity lists name it in directory field 6.",
    .why = "Receivers show the entity in different views, depending on which of the two they read.",
    .remedy = "Correct field 6 or the list.",
    .reading = "The list may be empty.",
    .variants = in_ost<"4.5.2", Severity::deviation>,
};

constexpr std::array dependence_rules{&subordinate_flag, &parent_missing, &back_pointer_missing, &view_list_mismatch};

/// How an entity is pointed to.
struct Parents {
    std::uint32_t physical = File::no_entity;
    std::uint32_t logical = File::no_entity;
    bool has_any = false;
};

void check_flag(const Context& context, const Entity& entity, const Parents& parents, Reporter& reporter) {
    const File& file = context.file;
    const int flag = entity.directory.subordination();
    const Place place{file, entity, field::status};
    if (flag > subordination::independent && flag <= (file.is_ost() ? subordination::physical : subordination::both) &&
        !parents.has_any) {
        if (context.is_complete() && !context.is_attached(file.index_of(entity))) {
            reporter.add(Fault(parent_missing).repeated(Counted::places), place,
                         "it is marked dependent, but nothing points to it");
        }
    } else if (file.is_ost()) {
        return;
    } else if (parents.physical != File::no_entity && flag == subordination::independent) {
        reporter.add(Fault(subordinate_flag).repeated(Counted::places), place,
                     "it is marked independent, but is a part of {}; expected 01", file.entities[parents.physical]);
    } else if (parents.logical != File::no_entity &&
               (flag == subordination::independent || flag == subordination::physical)) {
        reporter.add(Fault(subordinate_flag).repeated(Counted::places), place,
                     "its subordinate flag is {:02}, but it is a member of {}; expected {}", flag,
                     file.entities[parents.logical], parents.physical != File::no_entity ? "03" : "02");
    }
}

void check_flags(const Context& context, Reporter& reporter) {
    const File& file = context.file;
    std::vector<Parents> parents(file.entities.size());
    for (const Link& link : context.graph.links()) {
        Parents& own = parents[link.target];
        own.has_any = true;
        if (link.bond <= Bond::parameter_curve) {
            own.physical = link.source;
        } else if (link.bond == Bond::member) {
            own.logical = link.source;
        }
    }
    // The entity at which a cycle is entered has no true parent.
    for (const Link& link : context.graph.ordering().closing) {
        parents[link.target] = {.has_any = true};
    }
    if (!context.graph.links().empty()) {
        reporter.exercise(parent_missing);
        if (!file.is_ost()) {
            reporter.exercise(subordinate_flag);
        }
    }
    for (const Entity& entity : file.entities) {
        if (entity.layout != nullptr && entity.type() != type::null) {
            check_flag(context, entity, parents[file.index_of(entity)], reporter);
        }
    }
}

void check_dependence(const Context& context, Reporter& reporter) {
    check_flags(context, reporter);
    for (const Link& link : context.graph.links()) {
        if (!link.needs_back_pointer) {
            continue;
        }
        reporter.exercise(back_pointer_missing);
        if (context.points_back(link.target, link.source) == false) {
            reporter.add(Fault(back_pointer_missing).repeated(Counted::places),
                         {link.span, &context.file.entities[link.source]}, "its member {} does not point back to it",
                         context.file.entities[link.target]);
        }
    }
}

void check_view_list(const Context& /*context*/, const Parameters& parameters, Reporter& reporter) {
    if (parameters.type() != type::associativity || (parameters.form() != 3 && parameters.form() != 4)) {
        return;
    }
    reporter.exercise(view_list_mismatch);
    for (std::size_t number = parameters.own - parameters.count(2); number < parameters.own; ++number) {
        const Entity* listed = parameters.target(number);
        if (listed != nullptr && listed->type() != type::null && listed->directory.view != parameters.entity->number) {
            reporter.add(Fault(view_list_mismatch).repeated(Counted::places), parameters.at(number),
                         "it lists {}, whose view field is {}; expected {}", *listed, listed->directory.view,
                         parameters.entity->number);
        }
    }
}

}  // namespace

const EntityTopic dependence_topic{
    .group = {"Dependence and back pointers", dependence_rules},
    .check_parameters = check_view_list,
    .check_file = check_dependence,
};

}  // namespace cadconform::iges
