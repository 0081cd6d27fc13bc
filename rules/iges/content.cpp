#include <algorithm>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule model_empty{
    .id = "iges/model-empty",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A file holds some geometry or annotation.",
    .why = "The receiver gets nothing. It is the usual sign of an export that failed, or had nothing selected.",
    .remedy = "Select the part, and export it again.",
    .reading = "Matrices, colours, properties and other entities that only serve geometry do not count.",
};

constexpr Rule part_nulled{
    .id = "iges/part-nulled",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No curve, surface or solid is built from a null entity.",
    .why = "Receivers skip the null entity, so a chain has a gap, or a face lacks its edge or its surface.",
    .remedy = "Point to the entity that replaces it, or export the model again.",
    .reading = "A null entity may stand in a group, a subfigure or a drawing.",
};

constexpr Rule geometry_not_measured{
    .id = "iges/geometry-not-measured",
    .severity = Severity::note,
    .clause = plausibility,
    .summary = "Geometry beyond our limits is not measured against its surface or its neighbours.",
    .why = "A fault in it would not be found.",
    .remedy = "Export simpler curves and surfaces. Few receivers take these.",
    .reading = "The limits are a degree of 31, curves and surfaces that are built on each other five deep, and about "
               "one sampled point for each byte of the file, which only entities with thousands of users exceed.",
};

constexpr std::array content_rules{&model_empty, &part_nulled, &geometry_not_measured};

/// What cannot be read has been reported, and may be anything.
bool may_show(const Entity& entity) {
    return entity.layout == nullptr ||
           (entity.type() != type::null && is_displayed(entity.type()) && !is_subfigure(entity.type()));
}

void check_parts(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (parameters.type() > type::toroidal_surface && parameters.type() < type::vertex_list) {
        return;
    }
    for (const std::size_t number : parameters.pointers) {
        const Entity* part = context.file.find(parameters.pointer(number));
        if (part == nullptr || parameters.field(number).bond > Bond::parameter_curve) {
            continue;
        }
        reporter.exercise(part_nulled);
        if (part->is_read && part->type() == type::null) {
            reporter.add(Fault(part_nulled).repeated(Counted::places), parameters.at(number),
                         "parameter {} ({}) names {}; expected {}", number, parameters.field(number).name, *part,
                         parameters.field(number).targets.describe());
        }
    }
}

void check_content(const Context& context, Reporter& reporter) {
    const File& file = context.file;
    if (file.is_cut_short() || !file.unread.empty()) {
        return;
    }
    reporter.exercise(model_empty, geometry_not_measured);
    if (std::ranges::none_of(file.entities, may_show)) {
        reporter.add(model_empty, file.records(Section::terminate).front().data(),
                     "the file has no geometry and no annotation, in {} {}", file.entities.size(),
                     file.entities.size() == 1 ? "entity" : "entities");
    }
    if (const Entity* entity = context.builder().first_beyond_limits()) {
        reporter.add(geometry_not_measured, {file, *entity, field::type_number},
                     "it is beyond the limits of degree, depth or work, and what needs it is not measured");
    }
}

}  // namespace

const EntityTopic content_topic{
    .group = {"The model as a whole", content_rules}, .check_parameters = check_parts, .check_file = check_content};

}  // namespace cadconform::iges
