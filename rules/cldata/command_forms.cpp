#include "rules/cldata/command_forms.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::cldata {
namespace {

enum class Needs : std::uint8_t {
    nothing,
    an_item,
    one_number,  ///< Two numbers in a row are then one with a decimal comma.
    at_most_one_number,
};

/// The lists have a blank after each word.
struct CommandForm {
    std::string_view major;
    Needs needs;
    std::string_view units;     ///< With a number before or after them.
    std::string_view couplets;  ///< With a number after them.
    std::string_view switches;  ///< With or without.
};

constexpr std::array command_forms{
    CommandForm{"FEDRAT", Needs::one_number, "MMPM MMPR IPM IPR PERMIN PERREV FPM FPR FPT UPM UPR MMPS ",
                "MAXIPM MXMMPM ",
                "INVERS INVERSE ON OFF AUTO LOCK RANGE HIGH MEDIUM LOW LENGTH SCALE AT OUT CONST XAXIS YAXIS ZAXIS "},
    CommandForm{"SPINDL", Needs::at_most_one_number, "RPM SFM SMM ", "MAXRPM ",
                "CLW CCLW CW CCW ON OFF RANGE HIGH MEDIUM LOW AUTO ORIENT LOCK NEUTRL NOMORE MAIN SIDE TOOL PART "
                "RADIUS NOW NEXT MILL TURN "},
    CommandForm{
        "COOLNT", Needs::nothing, "", "",
        "ON OFF FLOOD MIST TAPKUL TAP THRU AIR BOTH MAIN SIDE TOOL HIGH MEDIUM LOW AUTO NOW NEXT FRONT REAR NOMORE "},
    CommandForm{"CUTCOM", Needs::an_item, "", "OSETNO ",
                "LEFT RIGHT ON OFF XYPLAN YZPLAN ZXPLAN LENGTH RADIUS DIAMTR ADJUST XCOORD YCOORD ZCOORD NORMPS NORMDS "
                "NORMAL PERPTO PLUS MINUS TOOL AUTO NOW NEXT NOMORE "},
    CommandForm{"LOADTL", Needs::an_item, "", "OSETNO ",
                "LENGTH RADIUS DIAMTR ADJUST SETOOL MANUAL AUTO CLW CCLW MILL TURN TOOL LARGE SMALL NOW NEXT ON OFF "
                "MAIN SIDE FRONT REAR LEFT RIGHT DRILL TAP BORE REAM FACE "},
    CommandForm{"LOAD", Needs::an_item, "", "TOOL OSETNO ",
                "PALLET PART LENGTH RADIUS DIAMTR ADJUST SETOOL MANUAL AUTO CLW CCLW MILL TURN XOFF YOFF ZOFF NEXTTL "
                "NOW NEXT ON OFF MAIN SIDE FRONT REAR LEFT RIGHT "},
    CommandForm{"CYCLE", Needs::an_item, "MMPM MMPR IPM IPR PERMIN PERREV RPM ",
                "DEPTH FEDTO RAPTO RTRCTO CLEAR STEP 1STPECK SUBPECK ",
                "OFF ON INIT NOMORE DRILL DEEP DEEP2 DEEPHL BRKCHP PECKING TAP BORE REAM FACE CSINK CBORE THRU MILL "
                "TURN MANUAL AUTO BACK DRAG NODRAG DWELL REV RETURN INCR DECR ORIENT ORIANT OFFSET DIAMTR LENGTH "
                "RADIUS PITCH TPI CLW CCLW LEFT RIGHT SFM SMM TOOL OPTION CAM TIMES AVOID G98 G99 XAXIS YAXIS ZAXIS "},
    CommandForm{"DELAY", Needs::one_number, "", "", "REV DWELL "},
};

enum class Use : std::uint8_t { unit, couplet, alone };

/// A form with its lists taken apart.
struct Syntax {
    const CommandForm* form;
    std::vector<std::string_view> words;
    std::vector<Use> uses;

    explicit Syntax(const CommandForm& source) : form(&source) {
        add(source.units, Use::unit);
        add(source.couplets, Use::couplet);
        add(source.switches, Use::alone);
    }

    void add(std::string_view list, Use use) {
        for (; !list.empty(); list.remove_prefix(words.back().size() + 1)) {
            words.push_back(list.substr(0, list.find(' ')));
            uses.push_back(use);
        }
    }

    std::optional<Use> use_of(std::string_view word) const {
        const auto found = std::ranges::find_if(words, [&](auto each) { return equal_ignoring_case(each, word); });
        return found != words.end() ? std::optional(uses[static_cast<std::size_t>(found - words.begin())])
                                    : std::nullopt;
    }
};

const std::vector<Syntax>& all_syntaxes() {
    static const std::vector<Syntax> all(command_forms.begin(), command_forms.end());
    return all;
}

const Syntax* syntax_of(const Command& command) {
    const auto found =
        std::ranges::find(all_syntaxes(), command.major.text, [](const Syntax& each) { return each.form->major; });
    return found != all_syntaxes().end() ? &*found : nullptr;
}

/// A lost comma joins a word to a number or to another word. A vendor's BORE7 has only one digit.
bool has_run_into(std::string_view item, std::string_view word, const Syntax& syntax) {
    const auto is_item = [&](std::string_view rest) { return parse_real(trim(rest)) || syntax.use_of(trim(rest)); };
    return (item.ends_with(word) && is_item(item.substr(0, item.size() - word.size()))) ||
           (item.starts_with(word) && item.size() > word.size() + 1 && is_item(item.substr(word.size())));
}

/// For a word that the form lacks.
std::optional<std::string> find_word_fault(const std::string& item, bool is_alone, const Syntax& syntax) {
    if (is_alone && minor_named(item) != nullptr && syntax.form->major != "CYCLE") {
        return fmt::format("has only {}; expected a word such as {} or {}", item, syntax.words[0], syntax.words[1]);
    }
    for (const Syntax& other : all_syntaxes()) {
        if (other.use_of(item)) {
            return fmt::format("has {}, which is a word of {}; expected one such as {} or {}", item, other.form->major,
                               syntax.words[0], syntax.words[1]);
        }
    }
    if (minor_named(item) != nullptr) {
        return std::nullopt;
    }
    for (const std::string_view word : syntax.words) {
        if (has_run_into(item, word, syntax)) {
            return fmt::format("has {}; expected a comma beside {}", quote(item), word);
        }
    }
    if (is_digit(item.back()) && item.back() != '0') {
        return std::nullopt;  // A vendor's variant, such as MIST2.
    }
    const auto slip = std::ranges::find_if(syntax.words, [&](auto word) { return is_slip_for(item, word); });
    if (slip != syntax.words.end()) {
        return fmt::format("has {}; expected {}", quote(item), *slip);
    }
    // A word that is all the list has may be further off, since the command does nothing without it.
    const auto nearest = is_alone ? nearest_name(item, syntax.words) : std::nullopt;
    return nearest ? std::optional(fmt::format("has {}; expected {}", quote(item), *nearest)) : std::nullopt;
}

/// Whether the word at this place has the number that it needs.
bool has_its_number(const Command& command, std::size_t place, Use use, const Syntax& syntax) {
    const std::vector<Element>& list = command.elements;
    const Element* next = place + 1 < list.size() ? &list[place + 1] : nullptr;
    if (use == Use::alone || (next != nullptr && next->number)) {
        return true;
    }
    if (use == Use::unit) {
        return place > 0 && list[place - 1].number &&
               (place == 1 || syntax.use_of(list[place - 2].text) != Use::couplet);
    }
    // A tool may have a name, and NX leaves a height to the machine.
    return next != nullptr && (next == command.loaded_tool() ? !next->text.empty() && !syntax.use_of(next->text)
                                                             : equal_ignoring_case(next->text, "AUTO") ||
                                                                   equal_ignoring_case(next->text, "MANUAL"));
}

std::optional<std::string> find_item_fault(const Command& command, std::size_t place, const Syntax& syntax) {
    const Element& item = command.elements[place];
    const bool is_tool = &item == command.loaded_tool();
    if (item.number) {
        if (syntax.form->needs >= Needs::one_number && place > 0 && command.elements[place - 1].number) {
            return "has two numbers in a row; expected one, with a decimal point";
        }
        if (is_tool && *item.number < 0) {
            return "has a negative tool number";
        }
        return std::nullopt;
    }
    if (item.text.empty()) {
        return place == 0 ? std::optional<std::string>("has lost its first value") : std::nullopt;
    }
    if (const auto use = syntax.use_of(item.text)) {
        return has_its_number(command, place, *use, syntax)
                   ? std::nullopt
                   : std::optional(fmt::format("has no number for {}", item.text));
    }
    return is_tool || item.is_unknown_code || item.text.starts_with('\'')
               ? std::nullopt
               : find_word_fault(to_upper(item.text), command.elements.size() == 1, syntax);
}

}  // namespace

std::optional<std::string> find_form_fault(const Command& command) {
    const Syntax* syntax = syntax_of(command);
    if (syntax == nullptr) {
        return std::nullopt;
    }
    for (std::size_t place = 0; place < command.elements.size(); ++place) {
        if (auto fault = find_item_fault(command, place, *syntax)) {
            return fault;
        }
    }
    if (syntax->form->needs == Needs::one_number && !command.first_number()) {
        return "has no number; expected one";
    }
    if (syntax->form->needs != Needs::nothing && command.elements.empty()) {
        return "has no list; expected a slash and its values";
    }
    return std::nullopt;
}

bool takes_word(const Command& command, std::string_view word) {
    const Syntax* syntax = syntax_of(command);
    return syntax != nullptr && syntax->use_of(word);
}

bool is_slip_for(std::string_view typed, std::string_view word) {
    while (!typed.empty() && !word.empty() && typed.front() == word.front()) {
        typed.remove_prefix(1);
        word.remove_prefix(1);
    }
    while (!typed.empty() && !word.empty() && typed.back() == word.back()) {
        typed.remove_suffix(1);
        word.remove_suffix(1);
    }
    const bool is_swap = typed.size() == 2 && word.size() == 2 && typed[0] == word[1] && typed[1] == word[0];
    return is_swap || std::max(typed.size(), word.size()) == 1;
}

}  // namespace cadconform::cldata
