#pragma once

#include "core/document.hpp"
#include "formats/dstv/model.hpp"

namespace cadconform::dstv {

inline constexpr std::string_view nc_form = "dstv";

/// A steel part, read from either form.
class PartDocument final : public DocumentOf<Part> {
public:
    using DocumentOf::DocumentOf;

    void check(Findings& findings) const override;
    void compare(const Document& second, Differences& differences) const override;
    std::vector<Remark> unread() const override { return unread_at(model().unread); }
    std::string exporter() const override;
    std::string description() const override;
    Drawing draw() const override;
};

}  // namespace cadconform::dstv
