#include "rules/dstv/format.hpp"

#include <utility>

#include "core/plain_text.hpp"
#include "formats/dstv/reader.hpp"
#include "formats/dstv/syntax_rules.hpp"
#include "formats/dstv/writer.hpp"
#include "rules/dstv/document.hpp"
#include "rules/dstv/machine.hpp"
#include "rules/dstv/nc_editor.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> profile, Findings& findings) {
    std::optional<Edition> edition;
    if (profile) {
        edition = profile == profile_8 ? Edition::eighth : Edition::seventh;
    }
    Part part = read_nc(input.source(), edition, findings);
    const std::string_view in_force = part.edition == Edition::eighth ? profile_8 : profile_7;
    return std::make_unique<PartDocument>(std::move(part), input, nc_form, in_force,
                                          std::make_unique<NcEditor>(input.source()));
}

Written write_document(const Document& document, const Settings& settings) {
    Written written{.bytes = write_nc(model_in<Part>(document)), .losses = document.unread()};
    const bool was_nc = document.form() == nc_form;
    encode_plain_text(written, was_nc ? document.input().source().plain_encoding() : Encoding::windows_1252(),
                      settings);
    return written;
}

constexpr std::array all_profiles{
    Profile{profile_7, "Edition 7, in which a qualified comment is a plain one. For a file without such a comment."},
    Profile{profile_8, "Edition 8, which owes six qualified comments. For a file that has any."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "dstv",
        .title = "DSTV NC",
        .family = "dstv",
        .own_extensions = {".nc1", ".dstv"},
        .forms = {Form{nc_form, {".nc", ".nc1", ".dstv"}, write_document}},
        .profiles = all_profiles,
        .tolerances = all_tolerances,
        .machine_quantities = machine_quantities(),
        .rule_groups = rule_groups_of({{"The file and its lines", syntax::file_rules},
                                       {"Values", syntax::value_rules},
                                       {"Header lines and qualified comments", syntax::header_rules}},
                                      topics, {machine_rules()}),
        .recognise = recognise_nc,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::dstv
