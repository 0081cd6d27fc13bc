#include "rules/edigraph/format.hpp"

#include <algorithm>
#include <iterator>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/edigraph/comparison.hpp"
#include "formats/edigraph/drawing.hpp"
#include "formats/edigraph/reader.hpp"
#include "formats/edigraph/syntax_rules.hpp"
#include "formats/edigraph/writer.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr std::string_view format_name = "edigraph";
constexpr std::string_view plan_profile = "edigraph-1.51";

class PlanDocument final : public DocumentOf<Plan> {
public:
    PlanDocument(Input& input, Findings& findings)
        : DocumentOf(read(input.source(), findings), input, format_name, plan_profile), order_(find_order(input)) {}

    std::vector<Remark> unread() const override { return unread_at(model().unread); }
    Drawing draw() const override { return edigraph::draw(model()); }

    std::string exporter() const override {
        const Section* global = model().global();
        return std::string(global != nullptr ? global->text_of(Key::system).value_or("") : "");
    }

    std::string description() const override {
        const auto counted = [this](Kind kind, std::string_view noun) {
            const auto is_of_kind = [kind](const Section& section) { return section.kind == kind; };
            return count_of(static_cast<std::size_t>(std::ranges::count_if(model().sections, is_of_kind)), noun);
        };
        const Section* global = model().global();
        const auto number = global != nullptr ? global->text_of(Key::number) : std::nullopt;
        return fmt::format("plan{}{}, {}, {}", number ? " " : "", number.value_or(""), counted(Kind::wall, "wall"),
                           counted(Kind::article, "article"));
    }

    void check(Findings& findings) const override {
        const Context context(model(), order_, Tolerances::of(input().settings()));
        for (const Topic<Context>* topic : topics) {
            topic->check(context, findings);
        }
    }

    std::optional<Subject> subject_at(Span span) const override {
        const auto next = std::ranges::upper_bound(model().sections, span.begin, {},
                                                   [](const Section& section) { return section.name.origin.begin; });
        if (next == model().sections.begin()) {
            return std::nullopt;
        }
        const Section& section = *std::prev(next);
        if (!section.kind || !section.number || !section.span().contains(span)) {
            return std::nullopt;
        }
        return Subject{std::string(kind_names[*section.kind]), fmt::format("{:04}", *section.number)};
    }

    void compare(const Document& second, Differences& differences) const override {
        edigraph::compare(model(), model_in<Plan>(second), differences);
    }

private:
    Order order_;
};

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> /*profile*/, Findings& findings) {
    return std::make_unique<PlanDocument>(input, findings);
}

Written write_document(const Document& document, const Settings& settings) {
    return saved_like(document, write(model_in<Plan>(document)), settings);
}

constexpr std::array all_profiles{
    Profile{plan_profile, "Version 1.51. A file of version 1.50 is held against it too."}};

}  // namespace

const Format& format() {
    static const Format description{
        .name = format_name,
        .title = "EDIGRAPH",
        .family = format_name,
        .own_extensions = {".egi"},
        .forms = {Form{format_name, {".egi"}, write_document}},
        .profiles = all_profiles,
        .tolerances = all_tolerances,
        .rule_groups = rule_groups_of({{"The file and its lines", syntax::file_rules},
                                       {"Sections and keys", syntax::section_rules},
                                       {"Values", syntax::value_rules}},
                                      topics),
        .recognise = recognise,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::edigraph
