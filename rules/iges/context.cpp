#include "rules/iges/context.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "formats/iges/tolerances.hpp"

namespace cadconform::iges {

Context::Context(const File& checked, const Settings& settings, std::string_view profile)
    : file(checked),
      unit_allowance(settings.value_of(unit_tolerance)),
      smoothness_allowance(settings.value_of(smoothness_tolerance)),
      gap_allowance(file.global.from_millimetres(settings.value_of(gap_tolerance))),
      resolution(file.global.resolution.value_or(gap_allowance)),
      loose_resolution(std::max(resolution, gap_allowance)),
      sewing_tolerance(file.global.from_millimetres(settings.value_of(iges::sewing_tolerance))),
      judges_quality(profile == quality_profile),
      graph(file, unit_allowance),
      instances(file, graph),
      fit_share_(settings.value_of(fit_tolerance)),
      threads_(settings.threads),
      builder_(file, graph),
      reader_(graph, builder_),
      skin_(reader_, instances),
      inventory_(file, graph, instances, builder_),
      surfaces_(file.entities.size(), File::no_entity),
      has_readable_groups_(file.entities.size()),
      is_attached_(file.entities.size()) {
    ends_.resize(file.entities.size());
}

void Context::absorb(const Parameters& parameters) {
    const Entity& entity = *parameters.entity;
    const std::uint32_t index = file.index_of(entity);
    for (const DirectoryField& each : field::all) {
        if (const int pointer = each.pointer_in(entity.directory); pointer != 0) {
            const Entity* target = file.find(pointer);
            is_complete_ = is_complete_ && target != nullptr;
            is_attached_[target != nullptr ? file.index_of(*target) : index] = true;
        }
    }
    if (!parameters.is_sound) {
        is_complete_ = is_complete_ && entity.layout != nullptr && entity.layout->basis == Basis::open;
        return;
    }
    absorb_pointers(parameters);
    const Transform* placement = graph.placement_of(entity);
    if (const auto own = own_ends(parameters); own && placement != nullptr) {
        ends_[index] = {(*placement)(own->start), (*placement)(own->end)};
    }
    if (const CurvePtr offset = entity.type() == type::offset_curve ? builder_.curve(&entity) : nullptr) {
        ends_[index] = {offset->start(), offset->end()};
    }
    inventory_.add(parameters, ends_[index]);
    if (entity.type() == type::direction) {
        directions_[&entity] = parameters.point(1);
    }
    if (entity.type() != type::curve_on_surface && entity.type() != type::boundary) {
        return;
    }
    const Entity* surface = parameters.target(entity.type() == type::boundary ? 3 : 2);
    surfaces_[index] = surface != nullptr ? file.index_of(*surface) : File::no_entity;
}

/// The builder keeps what it has built and has a budget, so one thread reads the faces. Only measuring is shared.
void Context::absorb_faces(const std::function<void(const MeasuredFace&)>& check) {
    constexpr std::size_t faces_at_once = 128;
    for (auto entity = file.entities.begin(); entity != file.entities.end();) {
        std::vector<Face> batch;
        for (; entity != file.entities.end() && batch.size() < faces_at_once; ++entity) {
            if (auto face = reader_.read(*entity)) {
                batch.push_back(*std::move(face));
            }
        }
        std::vector<std::optional<MeasuredFace>> measured(batch.size());
        for_each_index(batch.size(), threads_, [&](std::size_t index, std::size_t /*thread*/) {
            measured[index].emplace(measure_face(batch[index]));
        });
        for (std::optional<MeasuredFace>& each : measured) {
            check(*each);
            keep(*std::move(each));
        }
    }
}

bool Context::is_placed_part(const Face& face) const {
    return is_part(face) && reader_.placement_of(face) != nullptr;
}

MeasuredFace Context::measure_face(const Face& face) const {
    if (!is_placed_part(face)) {
        return measure(*this, face, {});
    }
    MeasuredFace measured = measure(*this, face, reader_.borders_of(face));
    measured.bulge = inventory_.bulge_of(measured, *reader_.placement_of(face));
    return measured;
}

void Context::keep(MeasuredFace measured) {
    const Face& face = measured.face;
    Box3 bounds;
    for (const Border& border : measured.borders) {
        bounds = joined(bounds, border.tracing.bounds());
    }
    const bool counts = is_placed_part(face);
    if (face.entity->type() == type::face || judges_quality) {
        faces_.push_back({face.entity, reader_.placement_of(face), bounds, measured.sides, counts});
    }
    if (counts) {
        inventory_.add(face, joined(bounds, measured.bulge));
        skin_.add(face, std::move(measured.borders));
    }
}

const FaceRecord* Context::record_of(const Entity& face) const {
    const auto found = std::ranges::lower_bound(faces_, &face, {}, &FaceRecord::entity);
    return found != faces_.end() && found->entity == &face ? &*found : nullptr;
}

bool Context::is_part(const Face& face) const {
    return face.rim != Rim::none && is_of_the_part(graph, instances, *face.entity);
}

void Context::absorb_pointers(const Parameters& parameters) {
    const std::uint32_t index = file.index_of(*parameters.entity);
    has_readable_groups_[index] = true;
    for (const std::size_t number : parameters.pointers) {
        if (number < parameters.own || parameters.real(number) == 0) {
            continue;
        }
        if (const Entity* target = parameters.target(number)) {
            is_attached_[file.index_of(*target)] = true;
            back_pointers_.emplace_back(index, file.index_of(*target));
        } else {
            has_readable_groups_[index] = false;
            is_complete_ = false;
        }
    }
}

std::optional<Ends> Context::own_ends(const Parameters& parameters) const {
    const auto ends_at = [&](std::size_t number) {
        const Entity* target = parameters.target(number);
        return target != nullptr ? ends(*target) : std::nullopt;
    };
    if (parameters.type() == type::curve_on_surface) {
        return ends_at(4);
    }
    if (parameters.type() != type::composite) {
        return ends_of(parameters);
    }
    std::optional<Ends> whole = ends_at(2);
    for (std::size_t number = 3; whole && number < parameters.own; ++number) {
        const auto before = ends_at(number - 1);
        const auto after = ends_at(number);
        // A broken chain is one fault. It must not also count as open, or as missing its neighbours.
        if (!after || (is_measurable(*parameters.entity) ? distance(before->end, after->start) > loose_resolution
                                                         : meet_wrongly(*before, *after))) {
            return std::nullopt;
        }
        whole->end = after->end;
    }
    return whole;
}

void Context::close() {
    std::ranges::sort(back_pointers_);
}

const Entity* Context::surface_of(const Entity& entity) const {
    const std::uint32_t surface = surfaces_[file.index_of(entity)];
    return surface != File::no_entity ? &file.entities[surface] : nullptr;
}

Point3 Context::vector_of(const Entity* direction) const {
    const auto found = directions_.find(direction);
    return found != directions_.end() ? found->second : Point3{};
}

const std::optional<PlaneEquation>& Context::equation_of(const Entity& plane) const {
    const auto [entry, is_new] = planes_.try_emplace(&plane);
    if (is_new) {
        Decoder decoder(file);
        if (const Parameters& given = decoder.decode(plane); given.is_sound && length(given.point(1)) > 0) {
            const double size = length(given.point(1));
            entry->second = {given.point(1) * (1 / size), given.real(4) / size};
        }
    }
    return entry->second;
}

std::optional<bool> Context::points_back(std::uint32_t member, std::uint32_t associativity) const {
    if (!has_readable_groups_[member]) {
        return std::nullopt;
    }
    return std::ranges::binary_search(back_pointers_, std::pair(member, associativity));
}

std::optional<Fault> Context::grade(const Rule& rule, double gap, double allowance) const {
    // A gap of exactly the resolution must not count because of the last bit of a subtraction.
    constexpr double slack = 1 + 1e-6;
    if (!(gap > resolution * slack)) {
        return std::nullopt;
    }
    return gap > allowance * slack ? Fault(rule)
                                   : Fault(rule, Severity::deviation).repeated(Counted::places).of_size(gap);
}

std::optional<Fault> Context::judge(const Rule& rule, const Entity& entity, double gap) const {
    return is_measurable(entity) ? grade(rule, gap, gap_allowance) : std::nullopt;
}

std::optional<Fault> Context::judge_fit(const Rule& rule, double gap, double loop_size) const {
    return grade(rule, gap, fit_allowance(loop_size));
}

double Context::fit_allowance(double loop_size) const {
    return std::max(loose_resolution, fit_share_ * loop_size);
}

bool Context::vanishes(const Entity& entity, double size) const {
    return size == 0 || (is_measurable(entity) && size < file.global.resolution.value_or(0));
}

}  // namespace cadconform::iges
