#include "rules/eancom/format.hpp"

#include <algorithm>
#include <utility>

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
constexpr std::string_view order_profile = "eancom-orders";

class OrderDocument final : public DocumentOf<Transmission> {
public:
    OrderDocument(Transmission&& transmission, const Input& input, std::string_view profile, Scope scope)
        : DocumentOf(std::move(transmission), input, format_name, profile), scope_(scope) {}

    void check(Findings& findings) const override {
        const Context context(model(), scope_);
        for (const Topic<Context>* topic : topics) {
            topic->check(context, findings);
        }
    }

    void compare(const Document& second, Differences& differences) const override {
        eancom::compare(model(), model_in<Transmission>(second), differences);
    }

    std::vector<Remark> unread() const override { return unread_at(model().unread); }
    std::string description() const override { return describe(model()); }

private:
    Scope scope_;
};

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> profile, Findings& findings) {
    Transmission transmission = read(input.source(), input.settings(), findings);
    const bool has_table = std::ranges::any_of(transmission.segments, [](const Segment& segment) {
        return segment.tag == "UNH" && find_message_table(segment) != nullptr;
    });
    return std::make_unique<OrderDocument>(std::move(transmission), input,
                                           profile.value_or(has_table ? order_profile : envelope_profile),
                                           profile == envelope_profile ? Scope::envelope : Scope::messages);
}

Written write_document(const Document& document, const Settings& settings) {
    const auto& transmission = model_in<Transmission>(document);
    const bool has_object =
        std::ranges::any_of(transmission.segments, [](const Segment& segment) { return segment.object.has_value(); });
    const Encoding encoding = settings.encoding.value_or(document.input().source().plain_encoding());
    Written written = has_object ? Written{.bytes = write(transmission, encoding), .losses = document.unread()}
                                 : saved_like(document, write(transmission), settings);
    for (const Span span : transmission.incompatible_advice) {
        written.losses.push_back({span, "this interchange cannot be spelt with the service characters of the first"});
    }
    return written;
}

constexpr std::array all_profiles{
    Profile{order_profile, "The envelope, and the segments and values of ORDERS and ORDRSP. Chosen for these messages "
                           "in D.96A, D.97A and D.01B."},
    Profile{envelope_profile, "Only the EDIFACT syntax and envelope. Chosen for any other message or release."},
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
