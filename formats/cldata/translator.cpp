#include "formats/cldata/translator.hpp"

#include <algorithm>
#include <array>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/cldata/arc.hpp"
#include "formats/cldata/forward_arc.hpp"
#include "formats/cldata/syntax_rules.hpp"

namespace cadconform::cldata {
namespace {

constexpr auto path_words =
    std::to_array<std::string_view>({"GOTO", "FROM", "GODLTA", "CIRCLE", "GOFWD", "TLON", "UNIT", "MOVARC", "HELICA"});

struct NumericSetting {
    std::string_view word;
    std::int32_t subtype;
    std::size_t most_values;
};

constexpr std::array numeric_settings{NumericSetting{"INTOL", subtype::inner_tolerance, 3},
                                      NumericSetting{"OUTTOL", subtype::outer_tolerance, 3},
                                      NumericSetting{"CUTTER", subtype::cutter, cutter_values}};

Point3 point_at(const std::vector<double>& values, std::size_t first) {
    return {values[first], values[first + 1], values[first + 2]};
}

}  // namespace

void Translator::translate(std::string_view text, Span span) {
    text_ = text;
    span_ = span;
    program_->breaks_off = false;
    if (!scan_statement(text, statement_)) {
        translate_unscanned();
        return;
    }
    if (major_ != statement_.major) {
        major_ = to_upper(statement_.major);
    }
    const std::string_view major = major_;
    if (is_blurred_by_commas()) {
        report_decimal_comma();
        last_rejection_ = &syntax::decimal_comma;
        skip();
    } else if (major == "GOTO") {
        translate_motion(subtype::go_to);
    } else if (major.empty()) {
        translate_row();
    } else if (major == "CIRCLE") {
        translate_circle();
    } else if (major == "FROM") {
        translate_motion(subtype::from);
    } else if (major == "GODLTA") {
        translate_motion(subtype::go_delta);
    } else if (major.ends_with("GOFWD")) {
        translate_forward();
    } else if (major == "UNITS" || major == "UNIT") {
        translate_units();
    } else if (major.starts_with("GOTO ") || major.starts_with("CIRCLE ")) {
        translate_unscanned();
    } else if (!translate_setting()) {
        translate_command();
    }
}

void Translator::finish() {
    if (has_moved_) {
        findings_->exercise(syntax::decimal_comma);
    }
}

/// Where a file has decimal commas, two numbers in a row may be one. Only a point or circle shows which.
bool Translator::is_blurred_by_commas() const {
    if (mark_ != DecimalMark::comma || statement_.has_decimal_points()) {
        return false;
    }
    const bool is_geometry =
        major_ == "GOTO" || major_ == "FROM" || major_ == "GODLTA" || major_ == "CIRCLE" || major_.empty();
    return is_geometry ? !statement_.has_decimal_commas() : statement_.has_adjacent_numbers();
}

std::size_t Translator::take_values() {
    if (!statement_.has_decimal_commas()) {
        return take_plain_values();
    }
    report_decimal_comma();
    const std::vector<Argument>& arguments = statement_.arguments;
    values_.clear();
    for (std::size_t index = 0; index < arguments.size(); index += 2) {
        const std::string joined = fmt::format("{}.{}", arguments[index].text, arguments[index + 1].text);
        values_.push_back(parse_real(joined).value_or(0));
    }
    return arguments.size();
}

std::size_t Translator::take_plain_values() {
    values_.clear();
    for (const Argument& argument : statement_.arguments) {
        if (!argument.number) {
            break;
        }
        values_.push_back(*argument.number);
    }
    return values_.size();
}

/// Records have sextets only under MULTAX, so it is implied where the text does without. NX leaves out an axis that
/// has not changed; SolidWorks CAM leaves out one that is upright.
void Translator::settle_multax(bool has_axis) {
    const bool starts = has_axis && !has_axes();
    const bool stops = !has_axis && multax_ == Multax::implied && program_->dialect == Dialect::solidworks;
    if (starts || stops) {
        multax_ = starts ? Multax::implied : Multax::unstated;
        program_->open_numbered({span_.begin, span_.begin}, {record_type::mode, subtype::multax, starts ? 1 : 0});
    }
}

/// Without MULTAX only the values tell an axis from a further point.
bool Translator::gives_axes() const {
    const std::size_t count = values_.size();
    if (multax_ == Multax::declared || (count != 9 && count % 6 != 0)) {
        return multax_ == Multax::declared;
    }
    std::size_t units = 0;
    for (std::size_t first = 3; first < count; first += 6) {
        units += std::abs(length(point_at(values_, first)) - 1) < 0.01 ? 1U : 0U;
    }
    if (count > 6 || units > 0) {
        return 2 * units >= count / 6;
    }
    // What may as well be a faulty axis, or three numbers with decimal commas, is not taken for a point.
    const bool is_surely_a_point = length(point_at(values_, 3)) > 2 && !statement_.may_have_decimal_commas();
    return multax_ != Multax::off &&
           (has_axes() || !traits_of(program_->dialect).may_pair_points || !is_surely_a_point);
}

std::size_t Translator::values_per_point(std::int32_t kind) const {
    const std::size_t count = values_.size();
    // A lone increment is along the tool axis.
    if (count == 3 || (count == 1 && kind == subtype::go_delta)) {
        return count;
    }
    if (kind == subtype::from || kind == subtype::go_delta || count == 0 || count % 3 != 0) {
        return count == 6 ? 6 : 0;
    }
    if (!gives_axes()) {
        return 3;
    }
    // A point may add its surface normal, and in CATIA its contact point too.
    if (count == 9 || (count == 12 && program_->dialect == Dialect::catia)) {
        return count;
    }
    return count % 6 == 0 ? 6 : 0;
}

void Translator::translate_motion(std::int32_t kind) {
    const std::size_t taken = take_values();
    const std::size_t per_point = values_per_point(kind);
    if (taken != statement_.arguments.size() || per_point == 0 || (per_point > 6 && taken != per_point)) {
        reject_values(taken, values_.size() > 6 && kind >= subtype::go_to ? "3 for each point, or 6 with the tool axis"
                                                                          : "3, or 6 with the tool axis");
        return;
    }
    if (per_point < 6 && multax_ == Multax::declared && kind >= subtype::go_to) {
        findings_->add(Fault(syntax::tool_axis_missing).repeated(), span_,
                       "the point has 3 values; MULTAX calls for 6");
    }
    const std::size_t records = program_->size();
    settle_multax(per_point >= 6);
    // A continuation cannot reach across the MULTAX record that this may have added.
    kind = program_->size() > records ? std::min(kind, subtype::go_to) : kind;
    tool_axis_ = has_axes() ? tool_axis_ : Point3{0, 0, 1};
    add_points(kind, per_point);
    if (per_point > 6) {
        add_command(*program_, "GOTO", std::span(statement_.arguments).subspan(6), span_);
    }
    direction_.reset();
    has_moved_ = true;
}

void Translator::add_points(std::int32_t kind, std::size_t per_point) {
    std::size_t room = 0;
    for (std::size_t first = 0; first < values_.size(); first += per_point) {
        if (room == 0) {
            program_->open_numbered(span_, {record_type::position, first == 0 ? kind : subtype::continuation});
            program_->add(Word::blank());
            program_->add(Word::integer(0));
            room = (most_words - 5) / (has_axes() ? 6 : 3);
        }
        --room;
        tool_axis_ = per_point >= 6 ? point_at(values_, first + 3) : tool_axis_;
        const Point3 given = per_point == 1 ? normalised(tool_axis_) * values_[0] : point_at(values_, first);
        program_->add_point(given);
        if (has_axes()) {
            program_->add_point(tool_axis_);
        }
        if (kind != subtype::go_delta) {
            position_ = given;
        } else if (position_) {
            position_ = *position_ + given;
        }
    }
}

void Translator::translate_row() {
    const bool follows_goto = !program_->empty() && program_->back().type() == record_type::position &&
                              program_->back().code(3) >= subtype::go_to;
    if (follows_goto && traits_of(program_->dialect).may_write_rows && statement_.arguments.size() % 3 == 0) {
        major_ = "GOTO";
        translate_motion(subtype::continuation);
    } else {
        translate_unscanned();
    }
}

void Translator::open_circle(std::int32_t type, const Circle& circle) {
    // W3 is "drive surface" in a 3000 record, and "no side of the material" in a 15000.
    const bool is_surface = type == record_type::surface;
    program_->open_numbered(span_, {type, is_surface ? 2 : 3, tool_on_surface, circle_surface, is_surface ? 9 : 13});
    program_->add(Word::blank());
    program_->add(Word::integer(0));
    program_->add_point(circle.centre);
    program_->add_point(circle.axis);
    program_->add_real(circle.radius);
}

bool Translator::require_start() {
    // A position that was lost to an earlier fault is not reported again.
    if (!position_ && last_rejection_ == nullptr) {
        reject(syntax::circle_without_start, "no position comes before this arc");
    } else if (!position_) {
        skip();
    }
    return position_.has_value();
}

Turning Translator::take_turning() {
    std::vector<Argument>& arguments = statement_.arguments;
    const auto word =
        std::ranges::find_if(arguments, [](const Argument& each) { return !each.number && turning_named(each.text); });
    if (word == arguments.end()) {
        return traits_of(program_->dialect).arc_sense == ArcSense::clockwise ? Turning::clockwise
                                                                             : Turning::counter_clockwise;
    }
    const Turning turning = *turning_named(word->text);
    arguments.erase(word);
    program_->arc_sense = ArcSense::named;
    return turning;
}

void Translator::translate_circle() {
    const Turning turning = take_turning();
    const std::size_t taken = take_values();
    const std::vector<Argument>& arguments = statement_.arguments;
    const bool lacks_radius = values_.size() == 6 && taken == arguments.size();
    if (values_.size() < 7 && !lacks_radius) {
        reject_values(taken, "centre, axis and radius");
        return;
    }
    if (taken < arguments.size() && nearest_name(arguments[taken].text, turning_names.spellings)) {
        reject(syntax::statement_malformed,
               fmt::format("CIRCLE ends in {}; expected CLOCKWISE or COUNTERCLOCKWISE", quote(arguments[taken].text)));
        return;
    }
    if (lacks_radius && !require_start()) {
        return;
    }
    Circle circle{point_at(values_, 0), point_at(values_, 3) * (turning == Turning::clockwise ? -1 : 1)};
    circle.radius = lacks_radius ? circle.distance_from_axis(*position_) : values_[6];
    open_circle(record_type::surface, circle);
    if (taken == values_.size() && arguments.size() > 7) {
        add_command(*program_, "CIRCLE", std::span(arguments).subspan(7), span_);
    }
}

/// The statement is kept as it stands, since no record holds all that it says. Walk finds the arc in it.
void Translator::translate_stated_arc() {
    Command command{.major = {major_}};
    for (const Argument& argument : statement_.arguments) {
        command.elements.push_back({std::string(argument.number ? "" : argument.text), argument.number});
    }
    const auto arc = arc_stated_by(command, position_);
    if (!arc && command.first_number()) {
        reject(syntax::statement_malformed,
               fmt::format("{} gives no arc; expected {}", quote(command.statement()), values_of_stated_arc(command)));
        return;
    }
    add_command(*program_, major_, statement_.arguments, span_);
    if (!arc || arc->end) {
        position_ = arc ? arc->end : std::nullopt;
        has_moved_ = true;
    }
}

void Translator::translate_forward() {
    if (!has_moved_ && !require_start()) {
        return;
    }
    std::variant<ForwardArc, UnsupportedArc, MalformedArc> outcome = UnsupportedArc{};
    if (position_ && direction_) {
        outcome = resolve_forward_arc(text_, *position_, *direction_);
    }
    if (const auto* arc = std::get_if<ForwardArc>(&outcome)) {
        open_circle(record_type::arc, arc->circle);
        program_->add_real(to_degrees(arc->circle.turn(*position_, arc->end)));
        program_->add_point(arc->end);
        position_ = arc->end;
        direction_.reset();
    } else if (const auto* malformed = std::get_if<MalformedArc>(&outcome)) {
        reject(syntax::statement_malformed, "GOFWD gives no arc: " + malformed->reason);
    } else {
        // Without a position this only follows from what was reported before.
        if (position_) {
            findings_->add(syntax::motion_not_followed, span_, "this GOFWD {}, so its path is not checked",
                           direction_ ? "is no arc of a known form" : "has no INDIRV or INDIRP before it");
        }
        add_command(*program_, major_, statement_.arguments, span_);
        position_.reset();
    }
}

void Translator::translate_units() {
    const std::vector<Argument>& arguments = statement_.arguments;
    const std::string name = arguments.empty() ? std::string() : to_upper(arguments[0].text);
    const bool has_scale = arguments.size() == 2 && arguments[1].number;
    for (const Unit& unit : all_units) {
        if ((name == unit.name || name == unit.other_name || equal_ignoring_case(name, unit.symbol)) &&
            (arguments.size() == 1 || has_scale)) {
            program_->open_numbered(span_, {record_type::mode, subtype::units, unit.code});
            if (has_scale) {
                program_->add_real(*arguments[1].number);
            }
            return;
        }
    }
    reject(syntax::statement_malformed,
           fmt::format("{} names no unit; expected MM, CM, INCHES or FEET, and perhaps a scale", quote(trim(text_))));
}

bool Translator::translate_setting() {
    const std::vector<Argument>& arguments = statement_.arguments;
    const std::string_view major = major_;
    const auto is_only = [&](std::string_view word) {
        return arguments.size() == 1 && equal_ignoring_case(arguments[0].text, word);
    };
    if (major == "FINI" && arguments.empty()) {
        program_->open_numbered(span_, {record_type::end});
        return true;
    }
    if ((major == "CUT" || major == "DNTCUT") && arguments.empty()) {
        program_->open_numbered(span_, {record_type::cutting, subtype::cut, major == "CUT" ? 0 : 1});
        return true;
    }
    if (major == "MULTAX" && (arguments.empty() || is_only("ON") || is_only("OFF"))) {
        findings_->exercise(syntax::tool_axis_missing);
        multax_ = is_only("OFF") ? Multax::off : Multax::declared;
        program_->open_numbered(span_, {record_type::mode, subtype::multax, is_only("OFF") ? 0 : 1});
        return true;
    }
    return translate_numeric_setting();
}

bool Translator::translate_numeric_setting() {
    const std::vector<Argument>& arguments = statement_.arguments;
    const std::string_view major = major_;
    // CAMWorks ends a whole CUTTER with a comma.
    if (major == "CUTTER" && arguments.size() == cutter_values + 1 && arguments.back().text.empty()) {
        statement_.arguments.pop_back();
    }
    for (const NumericSetting& setting : numeric_settings) {
        // Six whole numbers are a likely cutter, so they are pairs only in a file that has decimal commas.
        if (major == setting.word &&
            (mark_ == DecimalMark::comma ? take_values() : take_plain_values()) == arguments.size() &&
            !values_.empty() && values_.size() <= setting.most_values) {
            program_->open_numbered(span_, {record_type::cutting, setting.subtype});
            for (const double value : values_) {
                program_->add_real(value);
            }
            return true;
        }
    }
    return false;
}

void Translator::translate_command() {
    const std::string_view major = major_;
    if (statement_.swallows_motion() && !opens_text_statement(text_)) {
        reject(syntax::statement_malformed,
               fmt::format("a GOTO has run into {}; expected it on a line of its own", quote(trim(text_))));
        return;
    }
    const MajorWord* word = major_named(major);
    if (const std::size_t taken = major == "INDIRV" || major == "INDIRP" ? take_values() : 0; taken > 0) {
        if (values_.size() != 3) {
            reject_values(taken, "3");
            return;
        }
        direction_ = point_at(values_, 0) - (major == "INDIRP" ? position_.value_or(Point3{}) : Point3{});
    } else if (word != nullptr && word->effect == Effect::arc) {
        translate_stated_arc();
        return;
    } else if (word != nullptr && word->effect == Effect::moves) {
        position_.reset();
        has_moved_ = true;
    }
    add_command(*program_, major, statement_.arguments, span_);
}

void Translator::translate_unscanned() {
    const std::string_view text = without_label(trim(text_));
    if (text.empty()) {
        return;
    }
    const std::string opening = to_upper(text.substr(0, 6));
    if (opening.find_first_of("0123456789+-.(,") == 0) {
        reject(syntax::statement_malformed,
               fmt::format("the values {} belong to no statement; the line before does not end in $", quote(text)));
        return;
    }
    const bool shapes_path = std::ranges::any_of(path_words, [&](auto word) { return opening.starts_with(word); });
    reject(shapes_path ? syntax::statement_malformed : syntax::line_unreadable,
           fmt::format("{} is no statement; expected a word, a slash and a list", quote(text)));
}

void Translator::report_decimal_comma() {
    findings_->add(Fault(syntax::decimal_comma).repeated(), span_, "the numbers have a decimal comma");
}

void Translator::reject_values(std::size_t taken, std::string_view expected) {
    const std::vector<Argument>& arguments = statement_.arguments;
    reject(syntax::statement_malformed,
           taken < arguments.size()
               ? fmt::format("value {} of {} is {}; expected a number", taken + 1, major_, quote(arguments[taken].text))
               : fmt::format("{} has {}; expected {}", major_, count_of(values_.size(), "value"), expected));
}

void Translator::reject(const Rule& rule, std::string_view message) {
    const bool goes_on = !program_->empty() && program_->back().is_unread() &&
                         (last_rejection_ == &rule || last_rejection_ == &syntax::statement_malformed);
    if (!goes_on) {
        findings_->add(rule, span_, "{}", message);
        last_rejection_ = &rule;
    }
    skip();
    program_->breaks_off = last_rejection_ == &syntax::statement_malformed;
}

void Translator::skip() {
    program_->open(span_);
    position_.reset();
    has_moved_ = true;
}

}  // namespace cadconform::cldata
