#include "rules/cldata/format.hpp"

#include <algorithm>
#include <utility>

#include "formats/cldata/carriers.hpp"
#include "formats/cldata/comparison.hpp"
#include "formats/cldata/description.hpp"
#include "formats/cldata/drawing.hpp"
#include "formats/cldata/syntax_rules.hpp"
#include "rules/cldata/machine.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

class ProgramDocument final : public DocumentOf<Program> {
public:
    using DocumentOf::DocumentOf;

    void check(Findings& findings) const override {
        const Context context{model(), profile(), Tolerances::of(input().settings())};
        Walk walk(model());
        std::vector<std::unique_ptr<PathCheck>> followers;
        for (const ProgramTopic* topic : topics) {
            if (topic->check_records != nullptr) {
                topic->check_records(context, findings);
            } else {
                followers.push_back(topic->follow_path(context, walk, findings));
            }
        }
        while (const auto step = walk.next()) {
            std::ranges::for_each(followers, [&](const auto& follower) { follower->see(*step); });
        }
        std::ranges::for_each(followers, &PathCheck::finish);
    }

    void measure(MachineCheck& machine) const override { measure_for_machine(model(), machine); }

    void compare(const Document& second, Differences& differences) const override {
        compare_programs(model(), model_in<Program>(second), Tolerances::of(input().settings()), differences);
    }

    std::vector<Remark> unread() const override {
        std::vector<Origin> places;
        for (const Record record : model()) {
            if (record.is_unread()) {
                places.emplace_back(record.span());
            }
        }
        return unread_at(places);
    }

    std::string exporter() const override { return std::string(dialect_names[model().dialect]); }
    std::string description() const override { return description_of(model()); }
    Drawing draw() const override { return cldata::draw(model()); }
};

std::unique_ptr<Document> read_document(Input& input, std::optional<std::string_view> profile, Findings& findings) {
    Program program = read_program(input.source(), input.settings(), findings);
    const Carrier carrier = program.carrier;
    return std::make_unique<ProgramDocument>(std::move(program), input, carrier_names[carrier],
                                             profile.value_or(carrier == Carrier::apt ? profile_apt : profile_iso));
}

template <Carrier Target>
Form form_of(std::vector<std::string_view> extensions) {
    return {carrier_names[Target], std::move(extensions), [](const Document& document, const Settings& settings) {
                return write_program(model_in<Program>(document), Target, document.input().source(), settings);
            }};
}

constexpr std::array all_profiles{
    Profile{profile_iso, "The logical records of ISO 3592. For binary files and listings."},
    Profile{profile_apt, "APT practice, in which only a wrong or cut-short tool path is an error. For APT text."},
};

}  // namespace

const Format& format() {
    static const Format description{
        .name = "cldata",
        .title = "CLDATA",
        .family = "cldata",
        .own_extensions = {".aptsource", ".clsf", ".cldata"},
        .forms =
            {
                form_of<Carrier::apt>({".apt", ".aptsource", ".cls", ".clsf", ".ncl", ".as"}),
                form_of<Carrier::listing>({".cldata"}),
                form_of<Carrier::aptos>({".tap"}),
                form_of<Carrier::fortran_little_endian>({".cl"}),
                form_of<Carrier::fortran_big_endian>({".cl"}),
            },
        .profiles = all_profiles,
        .tolerances = all_tolerances,
        .machine_quantities = machine_quantities(),
        .rule_groups =
            rule_groups_of({{"APT text", syntax::apt_rules}, {"Listings and binary files", syntax::carrier_rules}},
                           topics, {machine_rules()}),
        .recognise = recognise_carrier,
        .read = read_document,
    };
    return description;
}

}  // namespace cadconform::cldata
