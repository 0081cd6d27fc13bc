#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/cldata/model.hpp"
#include "formats/cldata/vocabulary.hpp"

// A post-processor instruction means the same whether a 2000 record codes its words or a 20000 record spells them.

namespace cadconform::cldata {

/// An item of a statement's list, as scanned.
struct Argument {
    std::string_view text;
    std::optional<double> number;
};

struct Element {
    std::string text;  ///< Empty for a number.
    std::optional<double> number;
    bool is_unknown_code = false;

    /// As APT text has it.
    std::string spelling() const;
};

/// The first three of some elements that are all numbers.
inline Point3 point_in(std::span<const Element> numbers) {
    return {*numbers[0].number, *numbers[1].number, *numbers[2].number};
}

struct Command {
    Element major;
    const MajorWord* word = nullptr;  ///< Null if it is not known.
    std::vector<Element> elements;

    /// An unknown command may do anything to the tool.
    Effect effect() const { return word != nullptr ? word->effect : Effect::displaces; }

    /// CATIA's CHANNEL lines are kept as its splines are, but move nothing.
    bool is_motion() const;
    bool is_text() const { return word != nullptr && word->arguments == Arguments::text; }
    bool has(std::string_view minor) const;
    bool has_unknown_code() const;

    /// The numbers that directly follow this minor word, or with an empty word those that open the list.
    std::span<const Element> numbers_after(std::string_view minor) const;

    std::optional<double> first_number() const;

    /// What names the tool that this loads: its number, or else its name. Null for any other command.
    const Element* loaded_tool() const;

    /// The list as a point or vector, if it is three numbers.
    std::optional<Point3> triple() const;

    /// "RPM,5000,RANGE,2", on one line.
    std::string list() const;

    /// "SPINDL/RPM,5000,RANGE,2".
    std::string statement() const;
};

/// Fills `command`, whose storage is used again, if the record is one. The record must have no misfit.
bool read_command(const Record& record, Command& command);

/// Adds a 2000 record if every word has a code, and else a 20000 record. `major` is in upper case.
void add_command(Program& program, std::string_view major, std::span<const Argument> arguments, Span span);

}  // namespace cadconform::cldata
