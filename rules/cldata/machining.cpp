#include <algorithm>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/cldata/dialect.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule spindle_off{
    .id = "cldata/spindle-off",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The spindle turns while the tool cuts.",
    .why = "A standing tool breaks when it meets the part.",
    .remedy = "Write SPINDL with a speed before the move.",
    .reading = "Loading another tool stops the spindle, but a turret does not, and a SPINDL just before the change "
               "counts for the new tool. A file that never mentions the spindle may be for a machine without one, and "
               "is passed unless Creo, CATIA, SolidWorks CAM or Makino wrote it. Each stop gives one finding.",
};

constexpr Rule spindle_speed_invalid{
    .id = "cldata/spindle-speed-invalid",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A spindle speed is not negative, and at most 500,000.",
    .why = "The control stops, or runs the spindle backwards or as fast as it can.",
    .remedy = "Give the direction by CLW or CCLW, and look for a lost decimal point.",
};

constexpr Rule tool_not_loaded{
    .id = "cldata/tool-not-loaded",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A program that loads its tools loads each before it cuts.",
    .why = "The path is cut with whatever tool is in the spindle.",
    .remedy = "Restore the LOADTL or LOAD/TOOL.",
    .reading = "It holds for Creo, CATIA, SolidWorks CAM and Makino, in a file that names a tool or the machine "
               "anywhere. A CUTTER of another diameter calls for a load.",
};

constexpr double fastest_spindle = 500'000;

class MachiningCheck final : public PathCheck {
public:
    MachiningCheck(const Context& context, const Walk& walk, Findings& findings)
        : findings_(&findings),
          walk_(walk),
          sets_up_machine_(traits_of(context.program.dialect).sets_up_machine),
          has_spindle_(sets_up_machine_) {}

    void see(Step step) override {
        if (step == Step::move && walk_.move().is_cut) {
            check_spindle();
            check_tool();
        } else if (step == Step::command && walk_.command().effect() == Effect::spindle) {
            set_spindle(walk_.command());
        } else if (step == Step::command) {
            change_tool(walk_.command());
        } else if (step == Step::opaque) {
            // It may have set either.
            spindle_ = Spindle::no_concern;
            is_freshly_loaded_ = true;
        }
    }

    void finish() override {
        if (cut_diameter_ && has_spindle_) {
            findings_->exercise(spindle_off);
        }
        if (cut_before_start_ && has_spindle_) {
            findings_->add(spindle_off, *cut_before_start_, "the tool cuts before the spindle is started");
        }
        if (cut_diameter_ && names_tools_ && sets_up_machine_) {
            findings_->exercise(tool_not_loaded);
            if (cut_before_load_) {
                findings_->add(tool_not_loaded, *cut_before_load_, "the tool cuts before any is loaded");
            }
        }
    }

private:
    enum class Spindle : std::uint8_t { not_started, just_started, stopped, left_by_tool_change, no_concern };

    void check_spindle() {
        const Span span = walk_.record().span();
        if (spindle_ == Spindle::stopped) {
            findings_->add(spindle_off, span, "the tool cuts to {} with the spindle off", shown(walk_.move().given))
                .related(stop_, "stopped here");
        } else if (spindle_ == Spindle::left_by_tool_change) {
            findings_
                ->add(spindle_off, span, "tool {} cuts to {} with no SPINDL since it was loaded", tool_,
                      shown(walk_.move().given))
                .related(stop_, "the tool change stops the spindle");
        } else if (spindle_ == Spindle::not_started) {
            cut_before_start_ = span;
        }
        spindle_ = Spindle::no_concern;
    }

    void check_tool() {
        const double diameter = walk_.modes().cutter_diameter;
        const std::optional<double> before = std::exchange(cut_diameter_, diameter);
        if (std::exchange(is_freshly_loaded_, false) || before == diameter) {
            return;
        }
        if (!before) {
            cut_before_load_ = walk_.record().span();
        } else if (sets_up_machine_ && !tool_.empty() && *before > 0) {
            findings_->add(tool_not_loaded, walk_.record().span(),
                           "the cutter's diameter is now {}, but tool {} of diameter {} is still loaded",
                           shown(diameter), tool_, shown(*before));
        }
    }

    void set_spindle(const Command& command) {
        const bool holds = command.has("OFF") || command.has("ORIENT") || command.has("LOCK") || command.has("NEUTRL");
        const std::optional<double> speed = holds ? std::nullopt : command.first_number();
        stop_ = walk_.record().span();
        spindle_ = holds || speed == 0.0 ? Spindle::stopped : Spindle::just_started;
        has_spindle_ = true;
        if (speed) {
            findings_->exercise(spindle_speed_invalid);
            if (*speed < 0 || *speed > fastest_spindle) {
                findings_->add(spindle_speed_invalid, stop_, "the spindle speed is {}; expected 0 to {}",
                               with_thousands(*speed, 1), with_thousands(fastest_spindle));
            }
        }
    }

    void change_tool(const Command& command) {
        constexpr auto signs =
            std::to_array<std::string_view>({"TOOLNO", "SELCTL", "SELECT", "MACHIN", "CSI_SET_FLUTE_LENGTH"});
        names_tools_ =
            names_tools_ || command.effect() == Effect::loads_tool || std::ranges::count(signs, command.major.text) > 0;
        // A word that we do not know may be a vendor's way to load one.
        is_freshly_loaded_ = is_freshly_loaded_ || command.effect() == Effect::loads_tool || command.word == nullptr;
        const Element* tool = command.loaded_tool();
        if (tool == nullptr || std::exchange(tool_, tool->spelling()) == tool->spelling()) {
            return;
        }
        if (spindle_ == Spindle::no_concern && has_spindle_ && !cut_before_start_ && command.major.text != "TURRET") {
            spindle_ = Spindle::left_by_tool_change;
            stop_ = walk_.record().span();
        }
    }

    Findings* findings_;
    const Walk& walk_;
    bool sets_up_machine_;
    bool has_spindle_;
    Spindle spindle_ = Spindle::not_started;
    Span stop_;
    std::optional<Span> cut_before_start_;

    std::string tool_;
    bool names_tools_ = false;
    bool is_freshly_loaded_ = false;      ///< Since the last cut.
    std::optional<double> cut_diameter_;  ///< Of the last cut.
    std::optional<Span> cut_before_load_;
};

constexpr std::array machining_rules{&spindle_off, &spindle_speed_invalid, &tool_not_loaded};

}  // namespace

const ProgramTopic machining_topic{.group = {"Spindle and tools", machining_rules},
                                   .follow_path = start_check<MachiningCheck>};

}  // namespace cadconform::cldata
