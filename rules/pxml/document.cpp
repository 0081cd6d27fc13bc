#include "rules/pxml/document.hpp"

#include <algorithm>
#include <iterator>

#include "core/parallel.hpp"
#include "formats/bvbs/reader.hpp"
#include "formats/pxml/comparison.hpp"
#include "formats/pxml/drawing.hpp"
#include "formats/pxml/includes.hpp"
#include "formats/unicam/reader.hpp"
#include "rules/pxml/description.hpp"
#include "rules/pxml/machine.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {

void PxmlDocument::check(Findings& findings) const {
    const Context context(model(), input(), profile());
    std::vector<Findings> parts;
    std::generate_n(std::back_inserter(parts), topics.size(), [&] { return findings.blank(); });
    for_each_index(topics.size(), input().settings().threads,
                   [&](std::size_t index, std::size_t /*thread*/) { topics[index]->check(context, parts[index]); });
    for (Findings& part : parts) {
        findings.append(std::move(part));
    }
}

void PxmlDocument::measure(MachineCheck& machine) const {
    measure_for_machine(Context(model(), input(), profile()), machine);
}

void PxmlDocument::compare(const Document& second, Differences& differences) const {
    compare_documents(model().root, model_in<Model>(second).root, Tolerances::of(input().settings()).point,
                      differences);
}

std::vector<Remark> PxmlDocument::unread() const {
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

std::string PxmlDocument::exporter() const {
    for (const Item& order : model().root.all("Order")) {
        if (const std::string_view name = order.text("ApplicationName"); !name.empty()) {
            return std::string(strip(fmt::format("{} {}", name, order.text("ApplicationVersion"))));
        }
    }
    return {};
}

std::string PxmlDocument::description() const {
    return describe(model());
}

Drawing PxmlDocument::draw() const {
    return pxml::draw(model().root);
}

std::optional<Subject> PxmlDocument::subject_at(Span span) const {
    if (span == Span{}) {
        return subject_of_document(model().root);
    }
    if (!subjects_) {
        subjects_.emplace(model().root);
    }
    return subjects_->at(span);
}

std::span<const Importer> importers() {
    static constexpr std::array all{bvbs::importer, unicam::importer};
    return all;
}

Model import_model(const Importer& importer, Input& input, Findings& findings) {
    Model model;
    model.root = importer.read(input.source(), model, findings);
    merge_includes(input, importers(), model, findings);
    return model;
}

}  // namespace cadconform::pxml
