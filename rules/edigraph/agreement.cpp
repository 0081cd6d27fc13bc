#include <algorithm>
#include <cmath>
#include <set>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

using eancom::OrderLine;

constexpr Rule name_mismatch{
    .id = "edigraph/name-mismatch",
    .severity = Severity::error,
    .clause = clause::objects,
    .summary = "An article has the name and the manufacturer that its order line gives.",
    .why = "The works makes one article, and the plan has room for another.",
    .remedy = "Export the plan and the order together, from the same state of the planning.",
    .reading = "The name is the number of kind SA in PIA or LIN, and the manufacturer that of kind 36. A line without "
               "them is not compared. A name of more than 15 characters is compared by those that the plan can hold.",
};

constexpr Rule hinge_mismatch{
    .id = "edigraph/hinge-mismatch",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::objects,
    .summary = "An article has the hinge and the construction type that its order line gives.",
    .why = "The door opens the wrong way, or a corner unit is built for the other corner.",
    .remedy = "Export the plan and the order together, from the same state of the planning.",
    .reading = "The hinge is the number of kind 6 in PIA, and the construction type that of kind 67. What only one "
               "file gives is not compared, nor is a letter other than L, R, T, B, N and M; M is taken as no side. A "
               "PIA that leaves the side empty where the plan has one is a warning.",
};

constexpr Rule measure_mismatch{
    .id = "edigraph/measure-mismatch",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::objects,
    .summary = "An article has the width, depth and height that its order line gives.",
    .why = "The article is made to the measure of the order, and does not fit the plan.",
    .remedy = "Export the plan and the order together. The depth of a unit is without its front in both.",
    .reading = "They are WD, DP and HT in MEA. The order may give a polygon the length of an edge, or of all edges, in "
               "place of its bounding box; any other measure of a polygon is a warning.",
};

void report_difference(const Fault& fault, const Entry& entry, std::string_view ordered, Span place,
                       Findings& findings) {
    findings
        .add(fault, entry.text.origin, "{} is {}, but the order line has {}", name_of(*entry.slot),
             quote(entry.text.value), ordered)
        .related(place, "the order line");
}

bool has_name(const OrderLine& line, std::string_view name) {
    const auto next = line.names.lower_bound(name);
    const bool may_be_cut = count_characters(name) == find_field(Kind::article, Key::name)->longest;
    return next != line.names.end() && (may_be_cut ? next->first.starts_with(name) : next->first == name);
}

void check_name(const Section& article, const OrderLine& line, Findings& findings) {
    const auto name = article.text_of(Key::name);
    if (!name || line.names.empty()) {
        return;
    }
    findings.exercise(name_mismatch);
    if (!has_name(line, *name)) {
        const auto& [ordered, place] = *line.names.begin();
        report_difference(name_mismatch, *article.find(Key::name), quote(ordered), place, findings);
    }
}

void check_manufacturer(const Section& article, const OrderLine& line, Findings& findings) {
    const auto planned = article.number_of(Key::manufacturer);
    const auto ordered = line.properties.find(eancom::Property::manufacturer);
    if (!planned || ordered == line.properties.end()) {
        return;
    }
    if (const auto& [text, place] = ordered->second; parse_real(text).value_or(*planned) != *planned) {
        report_difference(name_mismatch, *article.find(Key::manufacturer), quote(text), place, findings);
    }
}

void check_side(const Section& article, Key key, const OrderLine& line, eancom::Property property, Findings& findings) {
    const auto planned = article.text_of(key);
    const auto ordered = line.properties.find(property);
    if (!planned || ordered == line.properties.end()) {
        return;
    }
    findings.exercise(hinge_mismatch);
    const auto& [text, place] = ordered->second;
    const std::string side = text.empty() || text == "M" ? "N" : to_upper(text);
    if (side.size() == 1 && side.find_first_of("LRTBN") == 0 && !planned->starts_with(side)) {
        report_difference(text.empty() ? Fault(hinge_mismatch, Severity::warning) : Fault(hinge_mismatch),
                          *article.find(key), text.empty() ? "none" : quote(text), place, findings);
    }
}

/// Whether an edge has this length, or all of them together.
bool has_length(const Polygon& outline, double wanted, const Tolerances& tolerances) {
    double total = 0;
    for (const Stroke& stroke : outline.strokes(tolerances.rounding)) {
        total += stroke.edge.length();
        if (std::abs(stroke.edge.length() - wanted) <= tolerances.measure) {
            return true;
        }
    }
    return std::abs(total - wanted) <= tolerances.measure;
}

void check_measures(const Object& article, const OrderLine& line, const Tolerances& tolerances, Findings& findings) {
    const bool is_generated = is_polygon(article.section);
    for (const auto& [dimension, ordered] : line.measures) {
        const Key key = size_keys(Kind::article).at(static_cast<std::size_t>(dimension));
        const auto planned = article.section.number_of(key);
        if (!planned || (is_generated && !article.polygon)) {
            continue;
        }
        findings.exercise(measure_mismatch);
        if (round_to(std::abs(*planned - ordered.value), 6) > tolerances.measure &&
            !(is_generated && has_length(*article.polygon, ordered.value, tolerances))) {
            report_difference(is_generated ? Fault(measure_mismatch, Severity::warning) : Fault(measure_mismatch),
                              *article.section.find(key), fmt::format("{} mm", round_to(ordered.value, 3)),
                              ordered.origin, findings);
        }
    }
}

/// Of several lines with the article's reference, the first with its name.
const OrderLine* line_for(const Section& article, std::string_view reference, const Order& order) {
    const std::vector<const OrderLine*> lines = order.lines_with(reference);
    const std::string_view name = article.text_of(Key::name).value_or("");
    const auto named = std::ranges::find_if(lines, [&](const OrderLine* line) { return has_name(*line, name); });
    if (named != lines.end()) {
        return *named;
    }
    return lines.empty() ? nullptr : lines.front();
}

void check_agreement(const Context& context, Findings& findings) {
    std::set<std::string_view> seen;
    for (const Object& object : context.objects) {
        const Section& article = object.section;
        const auto reference = article.text_of(Key::ref_no);
        if (!reference || !seen.insert(*reference).second) {
            continue;
        }
        if (const OrderLine* line = line_for(article, *reference, context.order)) {
            check_name(article, *line, findings);
            check_manufacturer(article, *line, findings);
            check_side(article, Key::hinge, *line, eancom::Property::hinge, findings);
            check_side(article, Key::construction, *line, eancom::Property::construction, findings);
            check_measures(object, *line, context.tolerances, findings);
        }
    }
}

constexpr std::array agreement_rules{&name_mismatch, &hinge_mismatch, &measure_mismatch};

}  // namespace

const Topic<Context> agreement_topic{{"Data that plan and order both hold", agreement_rules}, check_agreement};

}  // namespace cadconform::edigraph
