#include <map>
#include <unordered_map>

#include "core/text/text.hpp"
#include "formats/pxml/strings.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/tables.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule version_unknown{
    .id = "pxml/version-unknown",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "1.4, 3.2.2"},
    .summary = "MajorVersion is 1, as the namespace says, and MinorVersion is one that was published.",
    .why = "Another major version has an incompatible schema, and in another minor one a tag may mean something else.",
    .remedy = "Write 1 and 3.",
    .reading = "A MinorVersion above 3 is a warning. Older files are judged by 1.3. Those of 1.2 fit it; the Outline "
               "types contour and cutout of 1.1 do not.",
};

constexpr Rule declared_nonconforming{
    .id = "pxml/declared-nonconforming",
    .severity = Severity::error,
    .clause = {standard, "3.2.4"},
    .summary = "ConvertConventions is empty, since each entry declares a way in which the file does not conform.",
    .why = "No receiver has to know a convention. One that does not takes the values as they stand.",
    .remedy = "Convert the values when exporting, and leave the field out.",
    .reading = "SegmentsHaveOuterLen is a deviation, since the standard says that it is often accepted.",
};

constexpr Rule mode_unknown{
    .id = "pxml/mode-unknown",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.2.5"},
    .summary = "A Mode has one of the standard's IDs, or one that starts with I_.",
    .why = "The receiver ignores the instruction.",
    .remedy = "Correct the ID, or give it the prefix I_.",
};

constexpr Rule mode_value_invalid{
    .id = "pxml/mode-value-invalid",
    .severity = Severity::error,
    .clause = {standard, "3.2.5"},
    .summary = "The value of a Mode is true or false, and that of RequestedCulture is a language code.",
    .why = "The receiver may take an approval for a refusal, or the reverse.",
    .remedy = "Write true or false in lower case, or a code such as en or en-US.",
    .reading = "Val is optional, so a Mode without one passes.",
};

constexpr Rule mode_contradictory{
    .id = "pxml/mode-contradictory",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "A Mode is not both true and false.",
    .why = "Whether the data is approved or laid out then depends on which entry the receiver takes.",
    .remedy = "Remove one of the two.",
};

constexpr Rule global_id_repeated{
    .id = "pxml/global-id-repeated",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.1.1"},
    .summary = "Two items of one table have different GlobalIDs.",
    .why = "Feedback from a machine cannot be traced to the right item.",
    .remedy = "Give each item its own ID, or none.",
    .reading = "Not checked in a document with Feedback, where the parts of a split item share its ID (footnote 69).",
};

constexpr auto mode_ids =
    std::to_array<std::string_view>({"ProdLayout", "RequestedCulture", "EstimateProdTime", "EnableProduction",
                                     "EnableReinforcement", "EnableProcurement"});

void require_field(const Item& item, Tag tag, Findings& findings) {
    findings.exercise(syntax::missing_element);
    if (!item.is_damaged && item.find(tag) == nullptr) {
        findings.add(syntax::missing_element, item.origin, "{} lacks {}, which it must have once", item.table.name(),
                     tag.name());
    }
}

void check_header_count(const Item& root, Findings& findings) {
    const std::span<const Item> headers = root.all("DocInfo");
    if (headers.empty() && !root.is_damaged) {
        findings.add(syntax::missing_element, root.origin, "PXML_Document lacks DocInfo, which it must have once");
    }
    if (headers.size() > 1) {
        findings
            .add(syntax::repeated_element, headers[1].origin, "PXML_Document has {} DocInfo; expected one",
                 headers.size())
            .related(headers[0].origin, "first here");
    }
}

void check_version(const Item& header, Findings& findings) {
    require_field(header, "MajorVersion", findings);
    require_field(header, "MinorVersion", findings);
    findings.exercise(version_unknown);
    const std::int64_t major_version = header.integer("MajorVersion").value_or(1);
    const std::int64_t minor_version = header.integer("MinorVersion").value_or(3);
    if (major_version != 1) {
        findings.add(version_unknown, header.place_of("MajorVersion"), "MajorVersion is {}; expected 1", major_version);
    } else if (minor_version < 0 || minor_version > 3) {
        findings.add_as(minor_version < 0 ? Severity::error : Severity::warning, version_unknown,
                        header.place_of("MinorVersion"), "MinorVersion is {}; expected 0 to 3", minor_version);
    }
}

void check_conventions(const Item& header, Findings& findings) {
    findings.exercise(declared_nonconforming);
    const Span place = header.place_of("ConvertConventions");
    bool has_outer_lengths = false;
    for (const std::string_view convention : split_at(header.text("ConvertConventions"), '#')) {
        if (convention == "SegmentsHaveOuterLen") {
            has_outer_lengths = true;
        } else if (!convention.empty()) {
            findings.add(declared_nonconforming, place,
                         "the file declares the convention {}, which the standard does not know", quote(convention));
            return;
        }
    }
    if (has_outer_lengths) {
        findings.add_as(Severity::deviation, declared_nonconforming, place,
                        "the file declares that each Segment's L is an outer length; PXML measures along the core");
    }
}

void check_modes(const Item& header, Findings& findings) {
    std::map<std::string_view, const Field*> first_values;
    for (const Item& mode : header.all("Mode")) {
        require_field(mode, "ID", findings);
        findings.exercise(mode_unknown, mode_value_invalid, mode_contradictory);
        const std::string_view id = mode.text("ID");
        const std::string_view value = mode.text("Val");
        const bool is_standard = std::ranges::find(mode_ids, id) != mode_ids.end();
        if (!is_standard && !id.empty() && !is_internal(id)) {
            findings.add(mode_unknown, mode.place_of("ID"), "Mode {} is not in the standard{}", quote(id),
                         did_you_mean(id, mode_ids));
        }
        if (!is_standard || value.empty()) {
            continue;
        }
        const bool is_culture = id == "RequestedCulture";
        if (is_culture ? !follows(Syntax::culture, value) : value != "true" && value != "false") {
            findings.add(mode_value_invalid, mode.place_of("Val"), "Mode {} is {}; expected {}", id, quote(value),
                         is_culture ? "a code such as en or en-US" : "true or false");
        } else if (const Field* first = first_values.try_emplace(id, mode.find("Val")).first->second;
                   !is_culture && first->word() != value) {
            findings
                .add(mode_contradictory, mode.place_of("Val"), "Mode {} is {} here, but {} before", id, value,
                     first->word())
                .related(first->origin, "first here");
        }
    }
}

void check_global_ids(const Context& context, Tag table, Findings& findings) {
    std::unordered_map<std::string_view, const Field*> first_uses;
    for (const Item* item : context.all(table)) {
        const Field* id = item->find("GlobalID");
        if (id == nullptr) {
            continue;
        }
        findings.exercise(global_id_repeated);
        if (const Field* first = first_uses.try_emplace(id->word(), id).first->second;
            first->origin.begin != id->origin.begin) {
            findings
                .add(global_id_repeated, id->origin, "GlobalID {} is already that of another {}", quote(id->word()),
                     table.name())
                .related(first->origin, "first here");
        }
    }
}

void check_header(const Context& context, Findings& findings) {
    check_header_count(context.model.root, findings);
    for (const Item* header : context.all("DocInfo")) {
        check_version(*header, findings);
        check_conventions(*header, findings);
        check_modes(*header, findings);
    }
    for (const Table& table : context.all("Feedback").empty() ? tables() : std::span<const Table>()) {
        if (table.name != "DocInfo") {
            check_global_ids(context, table.name, findings);
        }
    }
}

constexpr std::array header_rules{
    &version_unknown,    &declared_nonconforming, &mode_unknown,
    &mode_value_invalid, &mode_contradictory,     &global_id_repeated,
};

}  // namespace

const Topic<Context> header_topic{{"DocInfo and GlobalIDs", header_rules}, check_header};

}  // namespace cadconform::pxml
