#include "rules/iges/document.hpp"

#include "formats/iges/comparison.hpp"
#include "formats/iges/drawing.hpp"
#include "formats/iges/model.hpp"
#include "formats/iges/syntax_rules.hpp"
#include "formats/iges/tolerances.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

void check_faces(Context& context, Reporter& reporter) {
    context.absorb_faces([&](const MeasuredFace& face) {
        for (const EntityTopic* topic : topics) {
            if (topic->check_face != nullptr) {
                topic->check_face(context, face, reporter);
            }
        }
    });
}

}  // namespace

void ExchangeDocument::check(Findings& findings) const {
    const File& file = model();
    Reporter reporter(findings);
    if (!file.entities.empty()) {
        reporter.exercise(syntax::parameter_value, syntax::list_cut_short, syntax::parameter_surplus);
        reporter.exercise(file.is_ost() ? syntax::coordinates_left_out : syntax::parameters_cut_off);
    }
    Context context(file, input().settings(), profile());
    Decoder decoder(file, &reporter);
    for (const std::uint32_t index : context.graph.ordering().nodes) {
        const Entity* entity = &file.entities[index];
        const Parameters& parameters = decoder.decode(*entity);
        context.absorb(parameters);
        for (const EntityTopic* topic : topics) {
            if (topic->check_entry != nullptr && entity->is_read && entity->type() != type::null) {
                topic->check_entry(context, *entity, reporter);
            }
            if (topic->check_parameters != nullptr && parameters.is_sound) {
                topic->check_parameters(context, parameters, reporter);
            }
        }
    }
    context.close();
    check_faces(context, reporter);
    for (const EntityTopic* topic : topics) {
        if (topic->check_file != nullptr) {
            topic->check_file(context, reporter);
        }
    }
    description_ = context.describe_model(sewing_allowance(file, input().settings()));
}

std::string ExchangeDocument::description() const {
    if (!description_) {
        Findings ignored(1);
        check(ignored);
    }
    return *description_;
}

/// Parameters are decoded on demand, so only loading them all tells what a model would lack.
std::vector<Remark> ExchangeDocument::unread() const {
    std::vector<Remark> lacking;
    load(model(), lacking);
    return lacking;
}

std::string ExchangeDocument::exporter() const {
    // Old test files fill the field with {unknown} or {unspecified}.
    const std::string& system = model().global.system;
    return system.starts_with("{un") ? std::string() : system;
}

Drawing ExchangeDocument::draw() const {
    return iges::draw(model(), input().settings());
}

std::optional<Subject> ExchangeDocument::subject_at(Span span) const {
    const Entity* entity = model().entity_at(span.begin);
    if (entity == nullptr) {
        return std::nullopt;
    }
    return Subject{entity->is_read ? fmt::format("{} ({})", name_of_type(entity->type()), entity->type()) : "entity",
                   fmt::format("D{}", entity->number)};
}

void ExchangeDocument::compare(const Document& second, Differences& differences) const {
    compare_files(model(), model_in<File>(second), input().settings().value_of(comparison_tolerance), differences);
}

}  // namespace cadconform::iges
