#include <algorithm>

#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::array cutter_in_apt{RuleVariant{profile_apt, Severity::warning, practice::cutter}};
constexpr std::array scale_in_apt{RuleVariant{profile_apt, Severity::error, practice::statements}};

constexpr Rule units_changed{
    .id = "cldata/units-changed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::units,
    .summary = "One unit holds throughout a program.",
    .why = "No values are converted, and many post-processors read the unit only once.",
    .remedy = "Export all operations in the same unit.",
    .reading = "Repeating the unit, or changing it before the first motion, is no fault. Until UNITS names one, the "
               "unit is that of the first feed, or else the millimetre.",
};

constexpr Rule scale_invalid{
    .id = "cldata/scale-invalid",
    .severity = Severity::error,
    .clause = clause::units,
    .summary = "The scaling factor of the unit is positive, or null.",
    .why = "A negative factor gives no unit of length, and a post-processor that applies it mirrors the path.",
    .remedy = "Write the size of the program's unit in the named one, or leave it out.",
    .variants = scale_in_apt,
};

constexpr Rule tolerance_negative{
    .id = "cldata/tolerance-negative",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "INTOL and OUTTOL are not negative.",
    .why = "The post-processor fits arcs and divides moves within their sum.",
    .remedy = "Write each tolerance as a distance.",
};

constexpr Rule cutter_invalid{
    .id = "cldata/cutter-invalid",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::cutter,
    .summary = "A cutter's diameter, corner radius and height are not negative, and its angles are within 90 degrees.",
    .why = "No such tool exists, so simulation and compensation work with another.",
    .remedy = "Write diameter, corner radius, the corner's two distances, bottom angle, side angle and height.",
    .variants = cutter_in_apt,
};

constexpr Rule cutter_inconsistent{
    .id = "cldata/cutter-inconsistent",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = practice::cutter,
    .summary = "A cutter's corner joins its bottom line to its side line.",
    .why = "The values describe no closed outline, so some are wrong or in the wrong order.",
    .remedy = "For an end mill, the corner's centre is its radius above the tip and its radius inside the diameter.",
    .reading = "The corner may cut the lines, as in APT. Two distances of 0 count as not given. With only two or "
               "three values, the corner radius is at most half the diameter.",
};

constexpr Rule frame_degenerate{
    .id = "cldata/frame-degenerate",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The axes of MSYS or CSYS have the length 1 and stand at right angles.",
    .why = "The post-processor takes the rotary angles and the work offset from them, and machines elsewhere.",
    .remedy = "Define the machine coordinate system again in the CAM system.",
    .reading = "MSYS gives an origin and two axes. CSYS gives three rows of four, whose axes are also right-handed.",
};

bool names_frame(const Record& literal) {
    const std::string_view major = trim(literal.text(4));
    return major == "MSYS" || major == "CSYS";
}

void check_frame(const Command& command, Span span, double tolerance, Findings& findings) {
    const std::span<const Element> values = command.numbers_after({});
    const bool is_matrix = command.major.text == "CSYS";
    if (values.size() != (is_matrix ? 12 : 9)) {
        return;
    }
    findings.exercise(frame_degenerate);
    const Point3 first = point_in(values.subspan(is_matrix ? 0 : 3));
    const Point3 second = point_in(values.subspan(is_matrix ? 4 : 6));
    const Point3 third = cross(first, second);
    for (const Point3 axis : {first, second}) {
        if (std::abs(length(axis) - 1) > tolerance) {
            findings.add(frame_degenerate, span, "the frame's axis {} has the length {}; expected 1", shown(axis),
                         shown(length(axis)));
            return;
        }
    }
    if (std::abs(dot(first, second)) > 2 * tolerance) {
        findings.add(frame_degenerate, span, "the frame's axes {} and {} are {} degrees apart; expected 90",
                     shown(first), shown(second), shown(to_degrees(angle_between(first, second))));
    } else if (is_matrix && distance(point_in(values.subspan(8)), third) > 4 * tolerance) {
        findings.add(frame_degenerate, span, "the frame's third axis is {}; expected {}",
                     shown(point_in(values.subspan(8))), shown(third));
    }
}

bool check_cutter_ranges(const Record& record, Findings& findings) {
    const bool is_full = record.size() == 10;
    for (const std::size_t number : {4U, 5U, 8U, 9U, 10U}) {
        const bool is_angle = number == 8 || number == 9;
        const double value = record.real(number);
        if ((number <= 5 || is_full) && (is_angle ? std::abs(value) > 90 : value < 0)) {
            findings.add(cutter_invalid, record.span(), "the cutter's {} is {}; expected {}",
                         layout_of(record)->field(number)->name, shown(value),
                         is_angle ? "-90 to 90 degrees" : "0 or more");
            return false;
        }
    }
    return true;
}

/// In the cutter's half section, with the tip at the origin.
void check_cutter_corner(const Record& record, double tolerance, Findings& findings) {
    const double half_diameter = record.real(4) / 2;
    const double radius = record.real(5);
    const Point centre = record.flat_point(6);
    if (record.size() <= 6 && radius > half_diameter + tolerance) {
        findings.add(cutter_inconsistent, record.span(), "the corner radius is {}; expected at most {}", shown(radius),
                     shown(half_diameter));
    }
    if (record.size() < 10 || centre == Point{}) {
        return;
    }
    const double bottom_angle = to_radians(record.real(8));
    const Point heel{half_diameter, half_diameter * std::tan(bottom_angle)};
    const double from_bottom = std::abs(cross(rotate({1, 0}, bottom_angle), centre));
    const double from_side = std::abs(cross(rotate({0, 1}, -to_radians(record.real(9))), centre - heel));
    if (std::max(from_bottom, from_side) > radius + tolerance) {
        findings.add(cutter_inconsistent, record.span(), "the corner's centre is {} from the {} line; its radius is {}",
                     shown(std::max(from_bottom, from_side)), from_bottom > from_side ? "bottom" : "side",
                     shown(radius));
    }
}

class SettingCheck {
public:
    SettingCheck(const Context& context, Findings& findings)
        : context_(&context), findings_(&findings), millimetres_(context.program.first_unit()) {}

    void look_at(const Record& record) {
        const std::int32_t type = record.type();
        motions_ += type == record_type::position ? 1U : 0U;
        if (type == record_type::literal && names_frame(record) && !find_misfit(record) &&
            read_command(record, command_)) {
            check_frame(command_, record.span(), context_->tolerances.unit_vector, *findings_);
        }
        if ((type != record_type::mode && type != record_type::cutting) || find_misfit(record)) {
            return;
        }
        if (record.is(record_type::mode, subtype::units)) {
            check_units(record);
        } else if (record.is(record_type::cutting, subtype::cutter)) {
            findings_->exercise(cutter_invalid, cutter_inconsistent);
            if (check_cutter_ranges(record, *findings_)) {
                check_cutter_corner(record, context_->tolerances.position / millimetres_, *findings_);
            }
        } else if (type == record_type::cutting && record.code(3) != subtype::cut) {
            findings_->exercise(tolerance_negative);
            if (const double least = std::min({record.real(4), record.real(5), record.real(6)}); least < 0) {
                findings_->add(tolerance_negative, record.span(), "{} is {}; expected 0 or more",
                               layout_of(record)->title, shown(least));
            }
        }
    }

private:
    void check_units(const Record& record) {
        findings_->exercise(units_changed, scale_invalid);
        if (record.real(5) < 0) {
            findings_->add(scale_invalid, record.span(), "the scaling factor is {}; expected more than 0",
                           shown(record.real(5)));
            return;
        }
        const double size = millimetres_per_unit(record);
        const bool differs = std::abs(size / millimetres_ - 1) > 1e-9;
        if (differs && declared_ && motions_ > 0) {
            findings_
                ->add(units_changed, record.span(), "the unit changes from {} mm to {} mm after the tool has moved",
                      shown(millimetres_), shown(size))
                .related(*declared_, "the unit until here");
        } else if (differs && !declared_ && motions_ > 1) {
            findings_->add(
                units_changed, record.span(), "the unit is first named after {}, as {} mm; until here {} {} mm",
                count_of(motions_, "move"), shown(size),
                context_->program.implied_unit != nullptr ? "the feeds show" : "it counts as", shown(millimetres_));
        }
        millimetres_ = size;
        declared_ = record.span();
    }

    const Context* context_;
    Findings* findings_;
    std::optional<Span> declared_;
    double millimetres_;
    std::size_t motions_ = 0;
    Command command_;
};

void check_settings(const Context& context, Findings& findings) {
    SettingCheck check(context, findings);
    for (const Record record : context.program) {
        check.look_at(record);
    }
}

constexpr std::array setting_rules{&units_changed,  &scale_invalid,       &tolerance_negative,
                                   &cutter_invalid, &cutter_inconsistent, &frame_degenerate};

}  // namespace

const ProgramTopic setting_topic{{"Units, tolerances, cutters and frames", setting_rules}, check_settings};

}  // namespace cadconform::cldata
