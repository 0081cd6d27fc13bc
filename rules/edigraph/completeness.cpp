#include <algorithm>

#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule global_missing{
    .id = "edigraph/global-missing",
    .severity = Severity::error,
    .clause = clause::global,
    .summary = "A plan has a section [Global].",
    .why = "The receiver cannot tell the version, the commission or the height of the room.",
    .remedy = "Write the section, anywhere in the file.",
};

constexpr Rule key_missing{
    .id = "edigraph/key-missing",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = clause::status,
    .summary = "A section has all the mandatory keys of its kind.",
    .why = "The receiver refuses the object, or gives it a default place or size.",
    .remedy = "Write the keys that the finding names.",
    .reading = "A missing Shape is a deviation: a known exporter leaves it out when it is 0. A polygon has no AngleZ. "
               "The standard does not say clearly whether a hindrance that is a polygon keeps its reference point "
               "and sizes, so there they are missed with a warning.",
};

constexpr Rule numbering_not_from_one{
    .id = "edigraph/numbering-not-from-one",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::sections_and_entries,
    .summary = "The objects of each kind are numbered from 0001.",
    .why = "A receiver that counts up from 0001 until a section is missing finds none of them.",
    .remedy = "Number the objects from 0001.",
    .reading = "The standard says so only in the comments of its tables, and does not forbid gaps.",
};

constexpr Rule mitre_incomplete{
    .id = "edigraph/mitre-incomplete",
    .severity = Severity::error,
    .clause = clause::walls,
    .summary = "A wall has both mitre angles or neither.",
    .why = "The receiver cannot shape the other end of the wall.",
    .remedy = "Write both AngleLeft and AngleRight.",
};

constexpr Rule mitre_without_depth{
    .id = "edigraph/mitre-without-depth",
    .severity = Severity::error,
    .clause = clause::walls,
    .summary = "A wall with mitre angles has a depth.",
    .why = "The depth defaults to 0, and a wall without thickness has no mitre.",
    .remedy = "Write Depth, or leave out the angles.",
};

constexpr Rule relative_incomplete{
    .id = "edigraph/relative-incomplete",
    .severity = Severity::error,
    .clause = clause::doors,
    .summary = "WallRefNo, RefPntXRel, RefPntYRel and RefPntZRel come together or not at all.",
    .why = "The receiver takes a missing coordinate as 0, or does not know which wall is meant.",
    .remedy = "Write all four keys.",
};

struct Attendance {
    const Entry* first_present = nullptr;
    std::vector<std::string_view> absent;

    std::string listed() const { return fmt::to_string(fmt::join(absent, ", ")); }
};

Attendance attendance_of(const Object& object, Presence presence) {
    Attendance attendance;
    for (const Field& field : fields_of(object.kind)) {
        if (field.presence != presence) {
            continue;
        }
        if (!object.section.has(field.key)) {
            attendance.absent.push_back(key_names[field.key]);
        } else if (attendance.first_present == nullptr) {
            attendance.first_present = object.section.find(field.key);
        }
    }
    return attendance;
}

void check_mandatory_keys(const Object& object, Findings& findings) {
    findings.exercise(key_missing);
    const Section& section = object.section;
    Attendance attendance = attendance_of(object, Presence::mandatory);
    if (std::erase(attendance.absent, key_names[Key::shape]) > 0) {
        findings.add(Fault(key_missing, Severity::deviation).repeated(), section.name.origin,
                     "article lacks Shape; write it even when it is the default, as Shape=0");
    }
    const bool has_polygon = is_polygon(section);
    if (has_polygon) {
        std::erase(attendance.absent, key_names[Key::angle]);
    }
    if (!attendance.absent.empty()) {
        findings.add_as(has_polygon && object.kind == Kind::hindrance ? Severity::warning : Severity::error,
                        key_missing, section.name.origin, "{} lacks {}", section.title(), attendance.listed());
    }
}

/// Returns an entry of the group, if the section has one.
const Entry* check_group(const Object& object, Presence group, const Rule& rule, Findings& findings) {
    const Attendance attendance = attendance_of(object, group);
    const Entry* present = attendance.first_present;
    if (present == nullptr) {
        return nullptr;
    }
    findings.exercise(rule);
    if (!attendance.absent.empty()) {
        findings.add(rule, present->span(), "{} has {} but lacks {}", object.section.title(), name_of(*present->slot),
                     attendance.listed());
    }
    return present;
}

void check_mitres(const Object& object, Findings& findings) {
    if (const Entry* mitre = check_group(object, Presence::with_mitre, mitre_incomplete, findings)) {
        findings.exercise(mitre_without_depth);
        if (!object.section.has(Key::depth)) {
            findings.add(mitre_without_depth, mitre->span(), "{} has a mitre angle but lacks Depth",
                         object.section.title());
        }
    }
}

void check_first_numbers(const Plan& plan, Findings& findings) {
    // A section without a usable number sorts first, and may be the one that was meant to be 0001.
    std::map<Kind, const Section*> lowest;
    for (const Section& section : plan.sections) {
        if (section.kind) {
            const Section*& holder = lowest.try_emplace(*section.kind, &section).first->second;
            holder = section.number < holder->number ? &section : holder;
        }
    }
    for (const auto& [kind, section] : lowest) {
        if (!section->number || plan.has_lost_heading) {
            continue;
        }
        findings.exercise(numbering_not_from_one);
        if (*section->number != 1) {
            findings.add(numbering_not_from_one, section->name.origin,
                         "{} is the lowest of its kind; start at [{}_0001]", section->title(), kind_names[kind]);
        }
    }
}

void check_completeness(const Context& context, Findings& findings) {
    const Plan& plan = context.plan;
    findings.exercise(global_missing);
    if (plan.global() == nullptr && !plan.has_lost_heading) {
        findings.add(global_missing, plan.sections.empty() ? Span() : Span(plan.sections.front().name.origin),
                     "the file has no section [Global]");
    }
    check_first_numbers(plan, findings);
    for (const Object& object : context.objects) {
        check_mandatory_keys(object, findings);
        check_mitres(object, findings);
        check_group(object, Presence::with_relative, relative_incomplete, findings);
    }
}

constexpr std::array completeness_rules{
    &global_missing,   &key_missing,         &numbering_not_from_one,
    &mitre_incomplete, &mitre_without_depth, &relative_incomplete,
};

}  // namespace

const Topic<Context> completeness_topic{{"What must be there", completeness_rules}, check_completeness};

}  // namespace cadconform::edigraph
