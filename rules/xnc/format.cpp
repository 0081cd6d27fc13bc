#include "rules/xnc/format.hpp"

#include "formats/dstv/tolerances.hpp"
#include "formats/xnc/reader.hpp"
#include "formats/xnc/syntax_rules.hpp"
#include "formats/xnc/writer.hpp"
#include "rules/dstv/document.hpp"
#include "rules/xnc/editor.hpp"

namespace cadconform::xnc {
namespace {

constexpr std::string_view xnc_form = "xnc";

/// XNC exists only in edition 8, whichever edition the part came from.
std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> /*profile*/, Findings& findings) {
    ReadPart read = read_xnc(input.source(), input.settings().limits, findings);
    return std::make_unique<dstv::PartDocument>(std::move(read.part), input, xnc_form, dstv::profile_8,
                                                make_editor(input.source(), std::move(read.root)));
}

Written write_document(const Document& document, const Settings& settings) {
    Written written = write_xnc(model_in<dstv::Part>(document), dstv::Tolerances::of(settings).rounding);
    const std::vector<Remark> unread = document.unread();
    written.losses.insert(written.losses.begin(), unread.begin(), unread.end());
    return written;
}

constexpr std::array all_profiles{
    Profile{dstv::profile_8,
            "Annex A of edition 8. The dstv/ rules on the part itself, and their tolerances, hold too."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "xnc",
        .title = "DSTV XNC",
        .family = "dstv",
        .own_extensions = {".xnc"},
        .forms = {Form{xnc_form, {".xml", ".xnc"}, write_document}},
        .profiles = all_profiles,
        .rule_groups = {{"XML and the schema", syntax::schema_rules},
                        {"What the schema cannot say", syntax::structure_rules}},
        .recognise = recognise_xnc,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::xnc
