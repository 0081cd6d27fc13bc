#include "rules/iges/format.hpp"

#include <utility>

#include "formats/iges/reader.hpp"
#include "formats/iges/syntax_rules.hpp"
#include "formats/iges/tolerances.hpp"
#include "formats/iges/writer.hpp"
#include "rules/iges/document.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr std::string_view fixed_form = "iges";

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> profile, Findings& findings) {
    std::optional<Dialect> dialect;
    if (profile) {
        dialect = profile == ost_profile ? Dialect::ost : Dialect::iges;
    }
    File file = read_file(input.source(), dialect, findings);
    const std::string_view in_force = profile.value_or(file.is_ost() ? ost_profile : iges_profile);
    return std::make_unique<ExchangeDocument>(std::move(file), input, fixed_form, in_force);
}

Written write_document(const Document& document, const Settings& /*settings*/) {
    Written written;
    written.bytes = write_model(load(model_in<File>(document), written.losses));
    return written;
}

constexpr std::array all_profiles{
    Profile{iges_profile, "IGES 5.3. For any file that does not call for the OST."},
    Profile{ost_profile,
            "OST 1 02650-88, under which a type, form or value outside it is an error. For a file that has at most 22 "
            "global parameters, gives its precision in bits, and uses only the OST's entity types."},
    Profile{
        quality_profile,
        "IGES 5.3, and warnings of what keeps a model from sewing into a solid: free edges, gaps between faces, tiny "
        "edges, sliver faces and duplicates. Only when asked for."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "iges",
        .title = "IGES",
        .family = "iges",
        .own_extensions = {".igs", ".iges"},
        .forms = {Form{fixed_form, {".igs", ".iges"}, write_document}},
        .profiles = all_profiles,
        .tolerances = all_tolerances,
        .rule_groups = rule_groups_of({{"Records and sections", syntax::record_rules},
                                       {"Free format", syntax::value_rules},
                                       {"The global section", syntax::global_rules},
                                       {"The directory and its parameter records", syntax::directory_rules},
                                       {"Parameters against their layout", syntax::layout_rules}},
                                      topics),
        .recognise = recognise,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::iges
