#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/material.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule bend_line_undefined{
    .id = "dstv/bend-line-undefined",
    .severity = Severity::error,
    .clause = clause::bends,
    .summary = "A bend is given by two different points on its line.",
    .why = "One point does not tell the line's direction.",
    .remedy = "Write x and y of two points, then the angle and the radius.",
    .reading = "The format line of the standard shows four numbers; its text and its example have five or six.",
};

constexpr Rule bend_implausible{
    .id = "dstv/bend-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A bend has an angle of up to 180 degrees either way, not 0, and no negative radius.",
    .why = "The press brake cannot make it; the values may have changed places.",
    .remedy = "Write the angle, whose sign gives the direction, and then the radius.",
};

constexpr Rule bend_off_plate{
    .id = "dstv/bend-off-plate",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A bend belongs to a plate, and its line crosses that plate.",
    .why = "The part stays flat, or is bent in the wrong place.",
    .remedy = "Give the line in the coordinates of the flat plate.",
    .reading = "A special profile may be a folded plate, and is not judged.",
};

constexpr Rule camber_off_part{
    .id = "dstv/camber-off-part",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A camber point lies within the part's length.",
    .why = "The curve through the points is then not the one intended.",
    .remedy = "Write the position along the part first, then the rise.",
};

void check_bend_line(const Context& context, const std::optional<Material>& plate, const Bend& bend,
                     Findings& findings) {
    const auto code = context.header.code.value;
    if (!code || code == ProfileCode::special) {
        return;
    }
    findings.exercise(bend_off_plate);
    if (code != ProfileCode::plate) {
        findings.add(bend_off_plate, bend.line.origin, "bend on a part with profile code {}", profile_codes[*code]);
    } else if (plate) {
        const Box& box = plate->bounds();
        const Point across = left_of(bend.to - bend.from) * (1 / distance(bend.from, bend.to));
        const double reach = (box.width() * std::abs(across.x) + box.height() * std::abs(across.y)) / 2;
        if (std::abs(dot(box.centre() - bend.from, across)) >= reach) {
            findings.add(bend_off_plate, bend.line.origin, "the bend line misses the plate, which spans {} to {}",
                         box.low, box.high);
        }
    }
}

void check_bends(const Context& context, Findings& findings) {
    const std::vector<const Bend*> bends = context.part.all<Bend>();
    const auto plate = bends.empty() ? std::nullopt : Material::of(context, context.sheet(Face::front));
    for (const Bend* bend : bends) {
        findings.exercise(bend_line_undefined, bend_implausible);
        if (distance(bend->from, bend->to) <= context.tolerances.rounding) {
            findings.add(bend_line_undefined, bend->line.origin, "both points of the bend line are {}", bend->from);
        } else {
            check_bend_line(context, plate, *bend, findings);
        }
        if (bend->angle == 0 || std::abs(bend->angle) > 180) {
            findings.add(bend_implausible, bend->line.origin, "the bend's angle is {:.2f} degrees", bend->angle);
        } else if (bend->radius.value_or(0) < 0) {
            findings.add(bend_implausible, bend->line.origin, "the bend's radius is {:.2f} mm", *bend->radius);
        }
    }
}

void check_camber(const Context& context, Findings& findings) {
    const auto length = stock_length(context.header);
    if (!length) {
        return;
    }
    for (const CamberPoint* camber : context.part.all<CamberPoint>()) {
        findings.exercise(camber_off_part);
        const double x = camber->place.point.x;
        if (x < -context.tolerances.extent || x > *length + context.tolerances.extent) {
            findings.add(camber_off_part, camber->line.origin, "camber point at X = {:.2f}, on a part {:.2f} mm long",
                         x, *length);
        }
    }
}

void check_forming(const Context& context, Findings& findings) {
    check_bends(context, findings);
    check_camber(context, findings);
}

constexpr std::array bend_rules{&bend_line_undefined, &bend_implausible, &bend_off_plate, &camber_off_part};

}  // namespace

const Topic<Context> bend_topic{{"Bends and camber", bend_rules}, check_forming};

}  // namespace cadconform::dstv
