#include "rules/pxml/format.hpp"

#include "formats/pxml/feedback_report.hpp"
#include "formats/pxml/reader.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/writer.hpp"
#include "rules/pxml/document.hpp"
#include "rules/pxml/machine.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr std::string_view pxml_form = "pxml";

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> profile, Findings& findings) {
    return std::make_unique<PxmlDocument>(read_pxml(input, findings, importers()), input, pxml_form,
                                          profile.value_or(profile_plain));
}

Written write_document(const Document& document, const Settings& /*settings*/) {
    const auto& model = model_in<Model>(document);
    Written written{.bytes = write_pxml(model.root), .losses = document.unread()};
    written.losses.insert(written.losses.end(), model.unmapped.begin(), model.unmapped.end());
    return written;
}

constexpr std::array all_profiles{
    Profile{profile_plain, "The standard as it stands: a bar in neither canonical form is a warning. For every file."},
    Profile{profile_legacy, "Every bar must be in the Legacy Canonical form of 3.10.17. Only on request."},
    Profile{profile_separation, "Every bar must be in the Separation Canonical form of 3.10.17. Only on request."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "pxml",
        .title = "PXML",
        .family = "pxml",
        .own_extensions = {".pxml"},
        .forms = {Form{pxml_form, {".pxml"}, write_document}},
        .profiles = all_profiles,
        .tolerances = all_tolerances,
        .machine_quantities = machine_quantities(),
        .reports = {NativeReport{"pxml-feedback", render_feedback}},
        .rule_groups = rule_groups_of({{"The file", syntax::file_rules},
                                       {"Tags and values", syntax::structure_rules},
                                       {"Delegate files", syntax::include_rules}},
                                      topics, {machine_rules()}),
        .recognise = recognise_pxml,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::pxml
