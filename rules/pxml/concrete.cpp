#include <deque>

#include "formats/pxml/contour.hpp"
#include "rules/pxml/topics.hpp"

// Concrete that a Slab has twice, or not at all.

namespace cadconform::pxml {
namespace {

constexpr Rule concrete_twice{
    .id = "pxml/concrete-twice",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No contour lies wholly in the concrete of another, no cutout in another, and no Slab is written twice.",
    .why = "An opening that lost its Cutout flag is cast shut, and a doubled lot is mixed twice. Some receivers fill a "
           "doubled cutout again.",
    .remedy = "Set Cutout on an opening, and remove what is written twice.",
    .reading = "An island or a plug in a cutout passes, as do lots that overlap in part. Tilted and sloped lots are "
               "not checked. Reported once for each lot.",
};

constexpr Rule slab_without_concrete{
    .id = "pxml/slab-without-concrete",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A Slab that has parts and states its area or weight has a lot.",
    .why = "Its contour was lost on the way, so no formwork is set and nothing is cast.",
    .remedy = "Export the element again. Leave SlabArea and SlabWeight out of a file that orders only steel.",
};

/// A Shape with the height of its lot, in the coordinates of the Slab.
struct Prism {
    const Item* lot;
    const Contour* contour;
    const Outline* plan;
    Range heights;
};

class Prisms {
public:
    Prisms(const Item& slab, const Context& context) : tolerance_(context.tolerances.length) {
        for (const Item& outline : slab.all("Outline")) {
            if (const Lot* lot = context.lot_of(outline)) {
                add(outline, *lot);
            }
        }
        std::vector<Box> bounds;
        bounds.reserve(prisms_.size());
        for (const Prism& prism : prisms_) {
            bounds.push_back(prism.plan->bounds().grown(tolerance_));
        }
        tree_ = BoxTree(bounds);
    }

    const std::vector<Prism>& all() const { return prisms_; }

    /// One of its own kind that holds the prism, unless as many of the other kind lie between.
    const Prism* double_of(const Prism& inner) const {
        // Real shapes nest three deep. Past this many in one place we give up.
        constexpr int most_tried = 16;
        int tried = 0;
        int depth = 0;
        const Prism* alike = nullptr;
        const bool gave_up = tree_.any(Box::around(inner.plan->edges().front().from, 0), [&](std::size_t index) {
            if (const Prism& outer = prisms_[index]; holds(outer, inner)) {
                depth += outer.contour->is_cutout ? -1 : 1;
                alike = outer.contour->is_cutout == inner.contour->is_cutout ? &outer : alike;
            }
            return ++tried == most_tried;
        });
        const bool is_in_concrete = depth > 0;
        return !gave_up && is_in_concrete != inner.contour->is_cutout ? alike : nullptr;
    }

private:
    void add(const Item& outline, const Lot& lot) {
        const Placement placement = Placement::of(outline);
        const double height = outline.number("Height");
        if (placement.is_tilted() || height <= 0 || !std::ranges::all_of(lot.contours, &Contour::is_simple) ||
            std::ranges::any_of(outline.items, is_sloped)) {
            return;
        }
        const bool is_moved = placement.rot_z != 0 || flat(placement.shift) != Point();
        for (const Contour& contour : lot.contours) {
            prisms_.push_back({&outline,
                               &contour,
                               is_moved ? &placed(contour.outline, placement) : &contour.outline,
                               {placement.shift.z, placement.shift.z + height}});
        }
    }

    const Outline& placed(const Outline& plan, const Placement& placement) {
        std::vector<Edge> edges;
        edges.reserve(plan.edges().size());
        for (const Edge& edge : plan.edges()) {
            edges.push_back(placement.apply(edge).front());
        }
        return moved_plans_.emplace_back(std::move(edges));
    }

    bool lies_within(const Prism& first, const Prism& second) const {
        const Box room = second.plan->bounds().grown(tolerance_);
        return first.heights.least >= second.heights.least - tolerance_ &&
               first.heights.most <= second.heights.most + tolerance_ && room.contains(first.plan->bounds().low) &&
               room.contains(first.plan->bounds().high) && !find_protrusion(*first.plan, *second.plan, tolerance_);
    }

    /// Of two equal prisms of one kind, the first holds the second. A cutout takes only from its own lot.
    bool holds(const Prism& outer, const Prism& inner) const {
        if (&outer == &inner || (inner.contour->is_cutout && outer.lot != inner.lot) || !lies_within(inner, outer)) {
            return false;
        }
        return outer.contour->is_cutout != inner.contour->is_cutout || &outer < &inner || !lies_within(outer, inner);
    }

    double tolerance_;
    std::vector<Prism> prisms_;
    std::deque<Outline> moved_plans_;
    BoxTree tree_;
};

void check_nesting(const Item& slab, const Context& context, Findings& findings) {
    const Prisms prisms(slab, context);
    const Item* reported = nullptr;
    for (const Prism& prism : prisms.all()) {
        findings.exercise(concrete_twice);
        const Prism* outer = prism.lot != reported ? prisms.double_of(prism) : nullptr;
        if (outer == nullptr) {
            continue;
        }
        reported = prism.lot;
        std::string_view fault = "the contour lies wholly in another lot; expected concrete of its own";
        if (prism.contour->is_cutout) {
            fault = "the cutout lies wholly in another cutout; expected concrete around it";
        } else if (outer->lot == prism.lot) {
            fault = "the Shape lies wholly in the lot's concrete, but is no cutout; expected Cutout to be true";
        }
        findings.add(concrete_twice, prism.contour->shape->origin, "{}", fault)
            .related(outer->contour->shape->origin, "the Shape around it");
    }
}

void check_has_concrete(const Item& slab, Findings& findings) {
    const Tag stated = slab.number("SlabWeight") > 0 ? Tag("SlabWeight") : Tag("SlabArea");
    if (slab.is_damaged || slab.items.empty() || slab.find("Include") != nullptr || slab.number(stated) <= 0) {
        return;
    }
    findings.exercise(slab_without_concrete);
    if (std::ranges::all_of(slab.all("Outline"), [](const Item& each) { return each.text("Type") == "mountpart"; })) {
        findings.add(slab_without_concrete, slab.place_of(stated),
                     "{} is {:g}, but the Slab has no concrete; expected an Outline of Type lot", stated.name(),
                     slab.number(stated));
    }
}

void check_concrete(const Context& context, Findings& findings) {
    for (const Item* slab : context.all("Slab")) {
        check_nesting(*slab, context, findings);
        check_has_concrete(*slab, findings);
    }
    for (const Item* product : context.all("Product")) {
        const std::span<const Item> slabs = product->all("Slab");
        const auto twin = std::ranges::adjacent_find(slabs);
        if (twin != slabs.end() && !is_double_wall(*product) && !is_empty(box_of_lots(*twin))) {
            findings
                .add(concrete_twice, twin[1].origin, "the Slab repeats the one before it; expected a place of its own")
                .related(twin->origin, "the first");
        }
    }
}

constexpr std::array concrete_rules{&concrete_twice, &slab_without_concrete};

}  // namespace

const Topic<Context> concrete_topic{{"Concrete", concrete_rules}, check_concrete};

}  // namespace cadconform::pxml
