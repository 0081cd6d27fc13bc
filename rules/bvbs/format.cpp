#include "rules/bvbs/format.hpp"

#include "core/text/numbers.hpp"
#include "formats/bvbs/drawing.hpp"
#include "formats/bvbs/reader.hpp"
#include "formats/bvbs/syntax_rules.hpp"
#include "formats/bvbs/writer.hpp"
#include "formats/pxml/standard.hpp"
#include "rules/pxml/document.hpp"

namespace cadconform::bvbs {
namespace {

constexpr std::string_view bvbs_form = "bvbs";

class ScheduleDocument final : public pxml::PxmlDocument {
public:
    using PxmlDocument::PxmlDocument;

    /// The bars belong to no element.
    std::string description() const override {
        const pxml::Item& steel = model().root.all("Order").front().items.front().items.front().items.front();
        double bars = 0;
        for (const pxml::Item& bar : steel.all("Bar")) {
            bars += bar.number("PieceCount");
        }
        return fmt::format("bending schedule, {}, {} {}", count_of(steel.items.size(), "record"), with_thousands(bars),
                           bars == 1 ? "bar" : "bars");
    }

    Drawing draw() const override { return draw_schedule(model().root); }
};

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> /*profile*/, Findings& findings) {
    return std::make_unique<ScheduleDocument>(pxml::import_model(importer, input, findings), input, bvbs_form,
                                              pxml::profile_plain);
}

constexpr std::array all_profiles{
    Profile{pxml::profile_plain, "BVBS as PXML 1.3 maps it. The pxml/ rules on bars, and their tolerances, hold too."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "bvbs",
        .title = "BVBS",
        .family = "pxml",
        .own_extensions = {".abs"},
        .forms = {Form{bvbs_form, {".abs"}, write_bvbs}},
        .profiles = all_profiles,
        .rule_groups = {{"Records", syntax::record_rules},
                        {"Fields", syntax::field_rules},
                        {"What the header states", syntax::plausibility_rules}},
        .recognise = recognise_bvbs,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::bvbs
