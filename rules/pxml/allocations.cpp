#include <map>

#include "core/text/text.hpp"
#include "formats/pxml/allocation.hpp"
#include "formats/pxml/bar_shape.hpp"
#include "formats/pxml/contour.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule interval_count_negative{
    .id = "pxml/interval-count-negative",
    .severity = Severity::error,
    .clause = {standard, "3.12.3"},
    .summary = "IntervalCount is 0 or more.",
    .why = "The region places no bars, and shifts all regions after it.",
    .remedy = "Give the direction by the sign of Pitch.",
};

constexpr Rule index_out_of_range{
    .id = "pxml/index-out-of-range",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.12.1, 3.12.3"},
    .summary = "RefIndex and GuidingBar count the bars or girders of their Steel from 0.",
    .why =
        "The standard reads an index that is too large as none, so the bars are not staggered, or not along the guide.",
    .remedy = "Count from 0. Leave the field out of a region that is only an offset.",
    .reading = "An index that is absent or -1 is the usual way to say none, and passes.",
};

constexpr Rule alloc_count_mismatch{
    .id = "pxml/alloc-count-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.12.3"},
    .summary = "The Allocs place as many bars or girders as their PieceCount says.",
    .why = "The standard allows a difference, but surplus bars then lie on top of each other and missing ones leave a "
           "gap.",
    .remedy = "Correct the count, or IncludeBegin and IncludeEnd: five intervals with both ends place six bars.",
};

constexpr Rule piece_count_zero{
    .id = "pxml/piece-count-zero",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A bar, a girder and a Product with a Slab have a PieceCount of at least 1.",
    .why = "It is drawn but never made.",
    .remedy = "Write the count, or remove the item.",
    .reading = "A guiding bar, which may be a mere path, and extiron pass. Reported once a file.",
};

constexpr Rule mesh_without_steel{
    .id = "pxml/mesh-without-steel",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.9"},
    .summary = "A mesh or cage has a Bar or a Girder.",
    .why = "Nothing is welded, and the element is cast without this reinforcement.",
    .remedy = "Export its bars. For a mesh that is supplied from elsewhere, write the Type extiron or the MeshType 8.",
    .reading = "A Slab without any Outline may be a mere entry of an order, and passes.",
};

constexpr Rule pitch_too_small{
    .id = "pxml/pitch-too-small",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A Pitch leaves room for the bars or girders that it staggers.",
    .why = "The pieces lie in a heap, and the rest of the element has none. The Pitch may be in metres or centimetres.",
    .remedy = "Write the distance from core to core in millimetres.",
    .reading = "Up to three bars may touch, as a bundle. Others need 15 mm between them, and girders a Pitch of 50 mm. "
               "A Pitch of 0 bundles what is supplied unmounted (3.12.3, viii), and passes but for the straight bars "
               "that a mesh or cage welds. Reported once a file.",
};

constexpr Rule region_beyond_guide{
    .id = "pxml/region-beyond-guide",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.12.1"},
    .summary = "The bars that a GuidingBar leads are placed on it.",
    .why = "Past its ends the guide gives no place, so the stirrups are not fixed to the cage.",
    .remedy = "Correct Pitch or IntervalCount, or lengthen the guiding bar.",
};

constexpr Rule guided_bar_off_guide{
    .id = "pxml/guided-bar-off-guide",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.12.1"},
    .summary = "A bar that a GuidingBar leads lies at the start of that guide.",
    .why = "Each copy is moved by its distance from the guide's start, so all of them miss their places by as much.",
    .remedy = "Put the bar at the start of the guide, and give an offset as a first Region without RefIndex.",
    .reading = "The guide may start anywhere in the box around the bar, widened by both diameters and the bar's "
               "largest bend. Reported once for each Alloc.",
};

constexpr Rule mesh_not_arranged{
    .id = "pxml/mesh-not-arranged",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.9, 3.12.3"},
    .summary = "In a mesh or cage, an Alloc places each Bar or Girder that has a PieceCount above 1.",
    .why = "A mesh must give the place of every bar. Without an Alloc all pieces lie on top of each other.",
    .remedy = "Add the Alloc, write each piece by itself, or put loose bars into a Steel of Type none.",
    .reading = "Loose bars, ReinforcementType 8, and a stock mesh, MeshType 8, pass. Reported once for each Steel.",
};

/// Returns whether the index is valid or says none.
bool check_index(const Item& item, Tag tag, std::span<const Item> list, std::string_view noun, Findings& findings) {
    const auto index = item.integer(tag);
    if (!index) {
        return true;
    }
    findings.exercise(index_out_of_range);
    if (*index == -1 || index_into(list, item, tag)) {
        return true;
    }
    findings.add(index_out_of_range, item.place_of(tag), "{} is {}, but the Steel has {}, counted from 0", tag.name(),
                 *index, count_of(list.size(), noun));
    return false;
}

bool check_region(const Item& region, std::span<const Item> candidates, std::string_view noun, Findings& findings) {
    findings.exercise(interval_count_negative);
    const auto intervals = region.integer("IntervalCount");
    if (intervals.value_or(0) < 0) {
        findings.add(interval_count_negative, region.place_of("IntervalCount"),
                     "IntervalCount is {}; expected 0 or more", *intervals);
    }
    return check_index(region, "RefIndex", candidates, noun, findings) && intervals.value_or(-1) >= 0;
}

void check_guide(std::span<const Run> runs, double reach, double tolerance, Findings& findings) {
    findings.exercise(region_beyond_guide);
    for (const Run& run : runs) {
        const double last = run.offset_of(run.count - 1);
        const double worst =
            std::min(run.first, last) < -tolerance ? std::min(run.first, last) : std::max(run.first, last);
        if (worst < -tolerance || worst > reach + tolerance) {
            findings.add(region_beyond_guide, run.region->origin,
                         "Region places a bar at {:g} mm; expected 0 to {:g}, the length of the guiding bar", worst,
                         reach);
            return;
        }
    }
}

bool is_welded_straight_bar(const Item& steel, const Item& piece) {
    return piece.all("Segment").size() == 1 && piece.all("Segment").front().text("Type") != "spiral" &&
           !is_loose_bar(piece) && is_arranged(steel);
}

void check_pitch(const Run& run, const Item& piece, double diameter, double tolerance, Findings& findings) {
    constexpr double room_for_concrete = 15;
    constexpr double narrowest_girder = 50;
    constexpr double over_ribs = 1.25;
    constexpr std::int64_t largest_bundle = 3;
    const double pitch = std::abs(run.pitch);
    const double least = piece.table == "Girder" ? narrowest_girder : diameter + room_for_concrete;
    const bool is_bundle =
        run.count <= largest_bundle && Range{diameter - tolerance, over_ribs * diameter + tolerance}.holds(pitch);
    if (pitch < least - tolerance && !is_bundle) {
        findings.add(Fault(pitch_too_small).repeated(), run.region->place_of("Pitch"),
                     "Pitch is {:g} mm for {} {}s; expected at least {:g} mm", run.pitch, run.count, piece.table.name(),
                     least);
    }
}

/// `diameters` spares reading a bar again for each of its Regions.
void check_pitches(const Item& steel, std::span<const Run> runs, std::span<const Item> candidates,
                   std::map<const Item*, double>& diameters, double tolerance, Findings& findings) {
    for (const Run& run : runs) {
        const Item& piece = candidates[run.index];
        if (run.count < 2) {
            continue;
        }
        findings.exercise(pitch_too_small);
        if (run.pitch == 0 && !is_welded_straight_bar(steel, piece)) {
            continue;
        }
        const auto [known, is_new] = diameters.try_emplace(&piece);
        if (is_new) {
            known->second = piece.number("Diameter");
        }
        check_pitch(run, piece, known->second, tolerance, findings);
    }
}

/// The box around a bar in its Steel, with room for its wire and for other readings of its bends.
Box3 room_of(const Item& bar) {
    const BarShape shape = BarShape::of(bar);
    double margin = 0;
    for (const Segment& segment : shape.segments) {
        margin = std::max(margin, 2 * segment.radius);
    }
    margin += std::abs(bar.number("Diameter"));
    Box3 room{Point3{}, Point3{}};
    for (const PathPoint& each : shape.centre_line()) {
        room.include(each.point);
    }
    const Point3 start = Placement::of(bar).shift;
    const Point3 widening{margin, margin, margin};
    return {start + room.low - widening, start + room.high + widening};
}

/// What Allocs need of a guiding or guided bar. Many of them may name one long bar, so it is measured once.
struct BarMeasures {
    Point3 start;
    double diameter = 0;
    double reach = 0;  ///< 0 for a bar that could not be read.
    Box3 room;
};

using MeasuredBars = std::map<const Item*, BarMeasures>;

const BarMeasures& measure(const Item& bar, MeasuredBars& measured) {
    const auto [entry, is_new] = measured.try_emplace(&bar);
    if (is_new && bar.is_sound()) {
        entry->second = {Placement::of(bar).shift, std::abs(bar.number("Diameter")), BarShape::of(bar).reach(),
                         room_of(bar)};
    }
    return entry->second;
}

void check_guided_bars(const Item& alloc, std::span<const Item> bars, const Item& guide, MeasuredBars& measured,
                       double tolerance, Findings& findings) {
    findings.exercise(guided_bar_off_guide);
    const BarMeasures& leader = measure(guide, measured);
    for (const Item& region : alloc.all("Region")) {
        const auto index = index_into(bars, region, "RefIndex");
        if (!index) {
            continue;
        }
        const BarMeasures& guided = measure(bars[*index], measured);
        if (guided.reach > 0 && guided.room.distance_to(leader.start) > leader.diameter + tolerance) {
            findings
                .add(guided_bar_off_guide, bars[*index].origin,
                     "the guided Bar at {} does not reach {}, where its guiding bar starts", guided.start, leader.start)
                .related(guide.origin, "the guiding bar");
            return;
        }
    }
}

struct Allocated {
    std::int64_t count = 0;
    const Item* first_alloc = nullptr;
};

/// Adds an Alloc's AllocCount for each item that it refers to.
void add_alloc_counts(const Item& alloc, std::span<const Item> candidates, std::map<const Item*, Allocated>& totals) {
    std::map<std::size_t, std::int64_t> counts;
    for (const Item& region : alloc.all("Region")) {
        if (const auto index = index_into(candidates, region, "RefIndex")) {
            counts[*index] += allocated_by(region);
        }
    }
    for (const auto& [index, count] : counts) {
        totals.try_emplace(&candidates[index], Allocated{.first_alloc = &alloc}).first->second.count +=
            std::max<std::int64_t>(count, 0);
    }
}

void check_piece_counts(const std::map<const Item*, Allocated>& totals, Findings& findings) {
    for (const auto& [item, allocated] : totals) {
        findings.exercise(alloc_count_mismatch);
        if (const std::int64_t pieces = item->integer("PieceCount").value_or(-1);
            pieces >= 0 && pieces != allocated.count) {
            findings
                .add(alloc_count_mismatch, item->place_of("PieceCount"), "PieceCount is {}, but the Allocs place {}",
                     pieces, allocated.count)
                .related(allocated.first_alloc->origin, "placed here");
        }
    }
}

void check_arrangement(const Item& steel, const std::map<const Item*, Allocated>& totals, Findings& findings) {
    if (!is_arranged(steel)) {
        return;
    }
    findings.exercise(mesh_not_arranged);
    for (const Item& item : steel.items) {
        const std::int64_t pieces = item.integer("PieceCount").value_or(0);
        if (pieces > 1 && !item.is_damaged && !totals.contains(&item) && !is_loose_bar(item)) {
            findings.add(Fault(mesh_not_arranged).repeated(), item.place_of("PieceCount"),
                         "PieceCount is {} in a {}, but no Alloc places the pieces", pieces, steel.text("Type"));
        }
    }
    findings.end_run(mesh_not_arranged);
}

void check_is_made(const Item& item, Findings& findings) {
    if (const auto pieces = item.integer("PieceCount")) {
        findings.exercise(piece_count_zero);
        if (*pieces == 0) {
            findings.add(Fault(piece_count_zero).repeated(), item.place_of("PieceCount"),
                         "PieceCount of {} is 0; expected 1 or more", item.table.name());
        }
    }
}

/// An item that an Alloc refers to is judged by the count of that.
void check_pieces_are_made(const Item& steel, const std::map<const Item*, Allocated>& totals,
                           const MeasuredBars& guides, Findings& findings) {
    if (steel.text("Type") == "extiron") {
        return;
    }
    for (const Item& item : steel.items) {
        if (!totals.contains(&item) && !guides.contains(&item)) {
            check_is_made(item, findings);
        }
    }
}

void check_steel_allocs(const Item& steel, double tolerance, Findings& findings) {
    const std::span<const Item> bars = steel.all("Bar");
    std::map<const Item*, Allocated> totals;
    MeasuredBars measured;
    std::map<const Item*, double> diameters;
    bool is_countable = true;
    for (const Item& alloc : steel.all("Alloc")) {
        if (!alloc.is_sound() || alloc.find("Type") == nullptr) {
            is_countable = false;
            continue;
        }
        const std::span<const Item> candidates = candidates_of(steel, alloc);
        const std::string_view type = alloc.text("Type");
        check_index(alloc, "GuidingBar", bars, "Bar", findings);
        bool are_regions_valid = true;
        for (const Item& region : alloc.all("Region")) {
            are_regions_valid = check_region(region, candidates, type, findings) && are_regions_valid;
        }
        is_countable = is_countable && are_regions_valid;
        add_alloc_counts(alloc, candidates, totals);
        const std::vector<Run> runs = runs_of(steel, alloc);
        check_pitches(steel, runs, candidates, diameters, tolerance, findings);
        const auto guide = are_regions_valid ? index_into(bars, alloc, "GuidingBar") : std::nullopt;
        if (const double reach = guide ? measure(bars[*guide], measured).reach : 0; guide && reach > 0) {
            check_guide(runs, reach, tolerance, findings);
            if (!staggers_girders(alloc)) {
                check_guided_bars(alloc, bars, bars[*guide], measured, tolerance, findings);
            }
        }
    }
    if (is_countable) {
        check_piece_counts(totals, findings);
        check_arrangement(steel, totals, findings);
        check_pieces_are_made(steel, totals, measured, findings);
    }
}

void check_meshes_have_steel(const Item& slab, Findings& findings) {
    for (const Item& steel : slab.all("Steel")) {
        if (steel.is_damaged || steel.find("Include") != nullptr || !is_arranged(steel)) {
            continue;
        }
        findings.exercise(mesh_without_steel);
        if (steel.all("Bar").empty() && steel.all("Girder").empty()) {
            findings.add(mesh_without_steel, steel.origin, "the {} is empty; expected a Bar or a Girder",
                         steel.text("Type"));
        }
    }
}

void check_allocations(const Context& context, Findings& findings) {
    for (const Item* product : context.all("Product")) {
        if (!product->all("Slab").empty()) {
            check_is_made(*product, findings);
        }
    }
    for (const Item* slab : context.all("Slab")) {
        if (!slab->all("Outline").empty()) {
            check_meshes_have_steel(*slab, findings);
        }
    }
    for (const Item* steel : context.all("Steel")) {
        if (!steel->is_damaged) {
            check_steel_allocs(*steel, context.tolerances.length, findings);
        }
    }
}

constexpr std::array allocation_rules{&interval_count_negative, &index_out_of_range, &alloc_count_mismatch,
                                      &piece_count_zero,        &pitch_too_small,    &region_beyond_guide,
                                      &guided_bar_off_guide,    &mesh_not_arranged,  &mesh_without_steel};

}  // namespace

const Topic<Context> allocation_topic{{"Counts, Allocs and Regions", allocation_rules}, check_allocations};

}  // namespace cadconform::pxml
