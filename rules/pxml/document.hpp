#pragma once

#include <optional>

#include "core/document.hpp"
#include "formats/pxml/importing.hpp"
#include "formats/pxml/subjects.hpp"

namespace cadconform::pxml {

/// Precast elements and their steel, read from PXML, BVBS or UNICAM.
class PxmlDocument : public DocumentOf<Model> {
public:
    using DocumentOf::DocumentOf;

    void check(Findings& findings) const override;
    void measure(MachineCheck& machine) const override;
    void compare(const Document& second, Differences& differences) const override;
    std::vector<Remark> unread() const override;
    std::string exporter() const override;
    std::string description() const override;
    Drawing draw() const override;
    std::optional<Subject> subject_at(Span span) const override;

private:
    mutable std::optional<SubjectIndex> subjects_;  ///< Made on demand: a clean file never needs it.
};

/// The formats that an Include may name besides PXML.
std::span<const Importer> importers();

/// Reads the input's file and, unless the settings say to keep them, merges its Includes.
Model import_model(const Importer& importer, Input& input, Findings& findings);

}  // namespace cadconform::pxml
