#pragma once

#include <map>
#include <span>
#include <string>

#include "core/findings/findings.hpp"
#include "formats/edigraph/value_reader.hpp"

namespace cadconform::edigraph {

/// Holds the name and the keys of each section against the standard's tables.
class SectionReader {
public:
    SectionReader(ValueReader& values, Findings& findings) : values_(values), findings_(findings) {}

    /// Gives meaning to a section whose lines have been read. `broken_keys` are the first words of its lines without
    /// an =. A faulty heading has been reported, and gets no second finding.
    void interpret(Section& section, bool is_heading_sound, std::span<const std::string> broken_keys);

    bool has_lost_heading() const { return has_lost_heading_; }

private:
    using Places = std::map<std::string, Span>;

    void read_name(Section& section, bool is_heading_sound);
    void guess_kind(Section& section, std::string_view stem, bool is_heading_sound);
    std::span<Entry> own_entries(Section& section);
    void read_entries(Section& section);
    void report_strangers(Section& section, std::span<Entry* const> strangers, Places& keys);

    ValueReader& values_;
    Findings& findings_;
    Places headings_;
    bool has_lost_heading_ = false;
    bool is_in_second_plan_ = false;

    /// Looking for the nearest name is slow, and so many strange keys are no slips.
    std::size_t searches_left_ = 20'000;
};

}  // namespace cadconform::edigraph
