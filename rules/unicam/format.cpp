#include "rules/unicam/format.hpp"

#include "formats/pxml/standard.hpp"
#include "formats/unicam/reader.hpp"
#include "formats/unicam/syntax_rules.hpp"
#include "formats/unicam/writer.hpp"
#include "rules/pxml/document.hpp"

namespace cadconform::unicam {
namespace {

constexpr std::string_view unicam_form = "unicam";

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> /*profile*/, Findings& findings) {
    return std::make_unique<pxml::PxmlDocument>(pxml::import_model(importer, input, findings), input, unicam_form,
                                                pxml::profile_plain);
}

constexpr std::array all_profiles{
    Profile{pxml::profile_plain,
            "UNICAM 6.0 as PXML 1.3 maps it. The pxml/ rules on the element, and their tolerances, hold too."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "unicam",
        .title = "UNICAM",
        .family = "pxml",
        .own_extensions = {".uni"},
        .forms = {Form{unicam_form, {".uni"}, write_unicam}},
        .profiles = all_profiles,
        .rule_groups = {{"Blocks", syntax::block_rules},
                        {"Lines and columns", syntax::line_rules},
                        {"Geometry", syntax::geometry_rules}},
        .recognise = recognise_unicam,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::unicam
