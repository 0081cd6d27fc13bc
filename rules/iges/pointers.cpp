#include <algorithm>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule pointer_dangling{
    .id = "iges/pointer-dangling",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.2.4"},
    .summary = "A pointer names a directory entry of the file.",
    .why = "The receiver drops the entity, or crashes.",
    .remedy = "Restore the entity that is meant, or correct the pointer.",
    .reading = "For this and the next three rules: only the first bad pointer among an entity's parameters is "
               "reported, one bad number is reported once, and in a directory field that does not apply to the "
               "entity's type it is a warning.",
    .variants = in_ost<"1.7.4">,
};

constexpr Rule pointer_even{
    .id = "iges/pointer-even",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.2.4"},
    .summary = "A pointer names the first of an entry's two records, so it is odd.",
    .why = "Receivers round it to one neighbour or the other, or drop the entity.",
    .remedy = "Point to the entry's first record.",
    .variants = in_ost<"2.1.3">,
};

constexpr Rule pointer_missing{
    .id = "iges/pointer-missing",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.2.4"},
    .summary = "A pointer is zero or empty only where the layout gives that a meaning.",
    .why = "The entity lacks one of its parts.",
    .remedy = "Point to the part.",
    .reading = "In the two trailing groups it is a deviation, since receivers pass over it.",
    .variants = in_ost<"1.7.4">,
};

constexpr Rule pointer_wrong_type{
    .id = "iges/pointer-wrong-type",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "§2.2.4.4, §4"},
    .summary = "A pointer names an entity of a type that its field takes.",
    .why = "The receiver drops the entity, or reads the target as something that it is not.",
    .remedy = "Correct the pointer.",
    .reading = "A null or private entity may stand anywhere, and an external reference for a definition. Where a curve "
               "is wanted, copious data of a form that is no line is a warning.",
    .variants = in_ost<"2.1.3, 3.2, 4">,
};

constexpr Rule pointer_cycle{
    .id = "iges/pointer-cycle",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4.7, §3.2.3"},
    .summary = "No matrix, composite curve, group, subfigure or solid contains itself, at any depth.",
    .why = "A receiver that follows the pointers never ends.",
    .remedy = "Break the cycle at the pointer that is wrong.",
    .variants = in_ost<"2.1.3, 3.2.2">,
};

constexpr std::array pointer_rules{&pointer_dangling, &pointer_even, &pointer_missing, &pointer_wrong_type,
                                   &pointer_cycle};

enum class Holder : std::uint8_t { field, parameter };
constexpr auto holder_names = names<Holder>("field", "parameter");

/// One pointer, in a directory field or a parameter.
struct Reference {
    double pointer;
    const Targets& targets;
    Place place;
    Holder holder;
    std::size_t number;
    std::string_view name;
    std::optional<Severity> grade;
};

bool may_stand_in(const File& file, const Entity& target, const Targets& targets) {
    if (!target.is_read || target.layout == nullptr || target.type() == type::null) {
        return true;  // Whatever is wrong with it has been said.
    }
    constexpr std::array definitions{132, 302, 304, 306, 308, 310, 312, 314, 320};
    return !file.is_ost() && target.type() == type::external_reference &&
           std::ranges::any_of(definitions, [&](int each) { return targets.has_type(each); });
}

/// Says whether it is sound.
bool check_reference(const File& file, const Reference& reference, Reporter& reporter) {
    // One lost entity may be named in many places.
    const auto named = static_cast<int>(std::clamp<double>(reference.pointer, -largest_pointer, largest_pointer));
    const std::string_view holder = holder_names[reference.holder];
    const auto add = [&](const Rule& rule, std::optional<Severity> grade, std::string_view complaint) {
        const Fault fault(rule, grade);
        reporter.add(named != 0 ? fault.repeated(Counted::places).for_each(named).for_each(holder) : fault,
                     reference.place, "{} {} ({}) {}", holder, reference.number, reference.name, complaint);
    };
    const Targets& targets = reference.targets;
    if (const Entity* target = file.find(reference.pointer)) {
        if (targets.contains(target->type(), target->form()) || may_stand_in(file, *target, targets)) {
            return true;
        }
        const bool is_doubtful = target->type() == type::copious_data && targets.has_type(type::curve_on_surface);
        add(pointer_wrong_type, is_doubtful ? Severity::warning : reference.grade,
            fmt::format("names {}{}; expected {}", *target,
                        targets.has_type(target->type()) ? fmt::format(" of form {}", target->form()) : "",
                        targets.describe()));
    } else if (reference.pointer == 0) {
        add(pointer_missing, reference.grade, fmt::format("is 0; expected a pointer to {}", targets.describe()));
    } else if (const Entity* before = file.find(reference.pointer - 1)) {
        add(pointer_even, reference.grade, fmt::format("is {}, the second record of {}", reference.pointer, *before));
    } else if (reference.pointer < 0) {
        add(pointer_dangling, reference.grade, fmt::format("is {}; this pointer is never negated", reference.pointer));
    } else if (!file.is_cut_short()) {
        add(pointer_dangling, reference.grade, fmt::format("names D{}, which is not in the file", reference.pointer));
    }
    return false;
}

struct DirectoryPointer {
    DirectoryField field;
    Targets targets;
    bool is_in_ost = true;
};

void check_directory_pointers(const Context& context, const Entity& entity, Reporter& reporter) {
    static const std::array pointers{
        DirectoryPointer{field::structure, Targets("any")},
        DirectoryPointer{field::line_font, Targets("304")},
        DirectoryPointer{field::level, Targets("406/1")},
        DirectoryPointer{field::view, Targets("410,402/3,402/4,402/19")},
        DirectoryPointer{field::matrix, Targets("124")},
        DirectoryPointer{field::label_display, Targets("402/5"), false},
        DirectoryPointer{field::colour, Targets("314"), false},
    };
    static const Targets ost_levels("406");
    const File& file = context.file;
    for (const auto& [which, targets, is_in_ost] : pointers) {
        const int pointer = which.pointer_in(entity.directory);
        if (pointer == 0 || (file.is_ost() && !is_in_ost)) {
            continue;
        }
        const bool applies = is_displayed(entity.type()) || which.number == field::matrix.number ||
                             which.number == field::structure.number;
        reporter.exercise(pointer_dangling, pointer_even, pointer_wrong_type);
        check_reference(file,
                        {static_cast<double>(pointer),
                         file.is_ost() && which.number == field::level.number ? ost_levels : targets,
                         {file, entity, which},
                         Holder::field,
                         static_cast<std::size_t>(which.number),
                         which.name,
                         applies ? std::nullopt : std::optional(Severity::warning)},
                        reporter);
    }
}

void check_parameter_pointers(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (parameters.pointers.empty()) {
        return;
    }
    reporter.exercise(pointer_dangling, pointer_even, pointer_missing, pointer_wrong_type);
    const bool is_uncertain = parameters.entity->layout->basis == Basis::uncertain;
    for (const std::size_t number : parameters.pointers) {
        const Field& slot = parameters.field(number);
        if (number >= parameters.own && parameters.real(number) == 0) {
            reporter.add(Fault(pointer_missing, Severity::deviation).repeated(Counted::places), parameters.at(number),
                         "parameter {} ({}) is 0; expected a pointer to {}", number, slot.name,
                         slot.targets.describe());
            continue;
        }
        const Reference reference{parameters.pointer(number),
                                  slot.targets,
                                  parameters.at(number),
                                  Holder::parameter,
                                  number,
                                  slot.name,
                                  is_uncertain ? std::optional(Severity::warning) : std::nullopt};
        // After one bad pointer the others are in doubt, since the list may have shifted.
        if ((!slot.may_be_null || reference.pointer != 0) && !check_reference(context.file, reference, reporter)) {
            return;
        }
    }
}

void check_cycles(const Context& context, Reporter& reporter) {
    if (!context.graph.links().empty()) {
        reporter.exercise(pointer_cycle);
    }
    for (const Link& link : context.graph.ordering().closing) {
        const Entity& source = context.file.entities[link.source];
        const Entity& target = context.file.entities[link.target];
        if (&source == &target) {
            reporter.add(pointer_cycle, {link.span, &source}, "it points to itself");
        } else {
            reporter.add(pointer_cycle, {link.span, &source}, "it points to {}, which leads back to it", target)
                .related(context.file.value_span(target, field::type_number.number), "the cycle starts here");
        }
    }
}

}  // namespace

const EntityTopic pointer_topic{
    {"Pointers", pointer_rules}, check_directory_pointers, check_parameter_pointers, check_cycles};

}  // namespace cadconform::iges
