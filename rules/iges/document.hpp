#pragma once

#include "core/document.hpp"
#include "formats/iges/file.hpp"

namespace cadconform::iges {

class ExchangeDocument final : public DocumentOf<File> {
public:
    using DocumentOf::DocumentOf;

    /// Also reports the syntax of the parameters, which are decoded here so that it happens only once.
    void check(Findings& findings) const override;

    void compare(const Document& second, Differences& differences) const override;
    std::vector<Remark> unread() const override;
    std::string exporter() const override;
    std::string description() const override;
    Drawing draw() const override;
    std::optional<Subject> subject_at(Span span) const override;

private:
    /// The check finds it out on its way.
    mutable std::optional<std::string> description_;
};

}  // namespace cadconform::iges
