#include "rules/eancom/format.hpp"

#include "core/plain_text.hpp"
#include "formats/eancom/comparison.hpp"
#include "formats/eancom/order.hpp"
#include "formats/eancom/reader.hpp"
#include "formats/eancom/syntax_rules.hpp"
#include "formats/eancom/writer.hpp"
#include "rules/eancom/topics.hpp"

namespace cadconform::eancom {
namespace {

constexpr std::string_view format_name = "eancom";
constexpr std::string_view envelope_profile = "eancom-envelope";

class OrderDocument final : public DocumentOf<Transmission> {
public:
    using DocumentOf::DocumentOf;

    void check(Findings& findings) const override {
        for (const Topic<Transmission>* topic : topics) {
            topic->check(model(), findings);
        }
    }

    void compare(const Document& second, Differences& differences) const override {
        eancom::compare(model(), model_in<Transmission>(second), differences);
    }

    std::vector<Remark> unread() const override { return unread_at(model().unread); }
    std::string description() const override { return describe(model()); }
};

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> /*profile*/, Findings& findings) {
    return std::make_unique<OrderDocument>(read(input.source(), input.settings(), findings), input, format_name,
                                           envelope_profile);
}

Written write_document(const Document& document, const Settings& settings) {
    const auto& transmission = model_in<Transmission>(document);
    Written written = saved_like(document, write(transmission), settings);
    for (const Span span : transmission.incompatible_advice) {
        written.losses.push_back({span, "this interchange cannot be spelt with the service characters of the first"});
    }
    return written;
}

constexpr std::array all_profiles{
    Profile{envelope_profile, "The EDIFACT syntax and envelope. What the messages say is not checked."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = format_name,
        .title = "EANCOM",
        .family = format_name,
        .forms = {Form{format_name, {".edi"}, write_document}},
        .profiles = all_profiles,
        .rule_groups = rule_groups_of({{"Characters and segments", syntax::all_rules}}, topics),
        .recognise = recognise,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::eancom
