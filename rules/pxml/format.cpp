#include "rules/pxml/format.hpp"

#include <algorithm>

#include "formats/pxml/comparison.hpp"
#include "formats/pxml/drawing.hpp"
#include "formats/pxml/feedback_report.hpp"
#include "formats/pxml/reader.hpp"
#include "formats/pxml/subjects.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/writer.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr std::string_view pxml_form = "pxml";

class PxmlDocument final : public DocumentOf<Model> {
public:
    using DocumentOf::DocumentOf;

    std::string exporter() const override {
        for (const Item& order : model().root.all("Order")) {
            if (const std::string_view name = order.text("ApplicationName"); !name.empty()) {
                return std::string(strip(fmt::format("{} {}", name, order.text("ApplicationVersion"))));
            }
        }
        return {};
    }

    void check(Findings& findings) const override {
        const Context context(model(), input(), profile());
        for (const Topic<Context>* topic : topics) {
            topic->check(context, findings);
        }
    }

    std::vector<Remark> unread() const override {
        std::vector<Remark> lacking = model().unread;
        for (const Item& header : model().included_headers) {
            if (const Field* conventions = header.find("ConvertConventions");
                conventions != nullptr && std::ranges::none_of(model().root.all("DocInfo"), [&](const Item& own) {
                    return own.text("ConvertConventions") == conventions->word();
                })) {
                lacking.push_back({conventions->origin, "the values of this file are merged without this conversion"});
            }
        }
        return lacking;
    }

    Drawing draw() const override { return pxml::draw(model().root); }

    std::optional<Subject> subject_at(Span span) const override {
        if (span == Span{}) {
            return subject_of_document(model().root);
        }
        if (!subjects_) {
            subjects_.emplace(model().root);
        }
        return subjects_->at(span);
    }

    void compare(const Document& second, Differences& differences) const override {
        compare_documents(model().root, model_in<Model>(second).root, Tolerances::of(input().settings()).point,
                          differences);
    }

private:
    mutable std::optional<SubjectIndex> subjects_;  ///< Made on demand: a clean file never needs it.
};

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> profile, Findings& findings) {
    return std::make_unique<PxmlDocument>(read_pxml(input, findings), input, pxml_form,
                                          profile.value_or(profile_plain));
}

Written write_document(const Document& document, const Settings& /*settings*/) {
    return {.bytes = write_pxml(model_in<Model>(document).root), .losses = document.unread()};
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
        .reports = {NativeReport{"pxml-feedback", render_feedback}},
        .rule_groups = rule_groups_of({{"The file", syntax::file_rules},
                                       {"Tags and values", syntax::structure_rules},
                                       {"Delegate files", syntax::include_rules}},
                                      topics),
        .recognise = recognise_pxml,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::pxml
