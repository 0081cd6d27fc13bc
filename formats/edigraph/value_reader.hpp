#pragma once

#include "core/findings/findings.hpp"
#include "formats/edigraph/fields.hpp"

namespace cadconform::edigraph {

/// Reads values by their data type.
class ValueReader {
public:
    explicit ValueReader(Findings& findings);

    /// Sets the entry's value, or reports why it has none. `field` is null for a key that the standard lacks.
    void read(const Field* field, Entry& entry);

    /// Notes what is not printable ASCII in a text or comment.
    void note_characters(std::string_view text, Span span);

    void note_stray_blank(Span span);

private:
    void drop_padding(Type type, Entry& entry);
    Value read_text(const Entry& entry, std::size_t longest);
    Value read_version(const Entry& entry);
    Value read_date(const Entry& entry);
    Value read_time(const Entry& entry);
    Value read_number(const Entry& entry, Type type);
    Value read_angle(const Entry& entry, double degrees);
    Value read_choice(const Entry& entry, std::span<const std::string_view> choices);
    void note_case(const Entry& entry, std::string_view spelling);

    Findings& findings_;
};

}  // namespace cadconform::edigraph
