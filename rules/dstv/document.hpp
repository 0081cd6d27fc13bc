#pragma once

#include <memory>
#include <utility>

#include "core/document.hpp"
#include "formats/dstv/model.hpp"
#include "rules/dstv/editor.hpp"

namespace cadconform::dstv {

inline constexpr std::string_view nc_form = "dstv";

/// A steel part, read from either form.
class PartDocument final : public DocumentOf<Part> {
public:
    PartDocument(Part&& part, const Input& input, std::string_view form, std::string_view profile,
                 std::unique_ptr<PartEditor> editor)
        : DocumentOf(std::move(part), input, form, profile), editor_(std::move(editor)) {}

    void check(Findings& findings) const override;
    void measure(MachineCheck& machine) const override;
    void compare(const Document& second, Differences& differences) const override;
    std::vector<Remark> unread() const override { return unread_at(model().unread); }
    std::string exporter() const override;
    std::string description() const override;
    Drawing draw() const override;

private:
    std::unique_ptr<PartEditor> editor_;
};

}  // namespace cadconform::dstv
