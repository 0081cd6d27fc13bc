#include "formats/cldata/apt_writer.hpp"

#include <tuple>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/cldata/apt_reader.hpp"
#include "formats/cldata/dialect.hpp"
#include "formats/cldata/forward_arc.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/scanner.hpp"
#include "formats/cldata/walk.hpp"

namespace cadconform::cldata {
namespace {

std::string apt_triple(Point3 point) {
    return fmt::format("{},{},{}", to_decimal(point.x, 1), to_decimal(point.y, 1), to_decimal(point.z, 1));
}

/// Breaks a long list after commas.
std::string continued(std::string_view statement) {
    std::string text;
    const bool may_break = statement.find_first_of("'$") == std::string_view::npos;
    while (may_break && statement.size() > card_width) {
        const std::size_t comma = statement.rfind(',', card_width - 2);
        if (comma == std::string_view::npos) {
            break;
        }
        text.append(statement.substr(0, comma + 1)).append("$\n");
        statement.remove_prefix(comma + 1);
    }
    return text.append(statement);
}

/// A statement that names the sense has an axis that points up, or else along Y or X.
Turning turning_to_write(Point3 axis, ArcSense sense) {
    const bool points_down = std::tuple(axis.z, axis.y, axis.x) < std::tuple(0.0, 0.0, 0.0);
    return sense == ArcSense::clockwise || (sense == ArcSense::named && points_down) ? Turning::clockwise
                                                                                     : Turning::counter_clockwise;
}

class AptWriter {
public:
    AptWriter(const Program& program, Dialect dialect, ArcSense sense)
        : program_(&program), dialect_(dialect), sense_(traits_of(dialect).arc_sense.value_or(sense)), walk_(program) {}

    std::string write() && {
        while (const auto step = walk_.next()) {
            write_comments_before(walk_.record_index());
            switch (*step) {
                case Step::move: write_move(); break;
                case Step::circle: write_circle(); break;
                case Step::command: write_command(); break;
                case Step::other: write_setting(); break;
                case Step::incomplete:
                case Step::opaque: break;
            }
        }
        write_comments_before(program_->size());
        flush();
        return std::move(text_);
    }

private:
    /// A list is held back, since the next record or comment may belong on its line.
    void put(std::string statement) {
        flush();
        held_ = std::move(statement);
    }

    void put_line(std::string_view line) {
        flush();
        text_.append(line).append("\n");
    }

    void flush(std::string_view comment = {}) {
        if (!held_.empty()) {
            text_.append(continued(std::exchange(held_, {}))).append(comment).append("\n");
        }
    }

    void write_comments_before(std::size_t record) {
        const std::vector<Comment>& comments = program_->comments;
        for (; next_comment_ < comments.size() && comments[next_comment_].records_before <= record; ++next_comment_) {
            const Comment& comment = comments[next_comment_];
            if (comment.placement == Placement::after_record && !held_.empty()) {
                flush(" $$" + comment.text);
            } else {
                put_line("$$" + comment.text);
            }
        }
    }

    void write_move() {
        const Move& move = walk_.move();
        const std::string point = apt_triple(move.given) + (move.tool_axis ? "," + apt_triple(*move.tool_axis) : "");
        // RAPID and CIRCLE hold for one statement.
        const bool is_bound = move.is_rapid || (move.course == Course::chord && walk_.arc().is_tool_path);
        if (move.continues && is_bound && held_.starts_with("GOTO/")) {
            held_ += "," + point;
        } else if (!std::exchange(is_arc_written_whole_, false)) {
            put(fmt::format("{}/{}", move_kind_names[move.kind], point));
        }
        direction_.reset();
    }

    /// A CIRCLE is the tool's own path up to the next GOTO. Written for a surface that lies beside the tool, or
    /// whose chords may run against its axis, it would send the tool elsewhere.
    bool is_plain_arc() const {
        const Arc& arc = walk_.arc();
        for (std::size_t index = walk_.record_index() + 1; !arc.is_tool_path && index < program_->size(); ++index) {
            const Record motion = (*program_)[index];
            if (motion.type() == record_type::surface) {
                break;
            }
            if (motion.type() == record_type::position) {
                const bool is_continued = index + 1 < program_->size() &&
                                          (*program_)[index + 1].is(record_type::position, subtype::continuation);
                const bool has_one_point = motion.size() == 8 || (motion.size() == 11 && has_sextets(index));
                return has_one_point && !is_continued &&
                       std::abs(arc.circle.distance_from_axis(motion.point(6)) - arc.circle.radius) < 0.001;
            }
        }
        return true;
    }

    bool has_sextets(std::size_t index) const {
        return walk_.modes().is_multax || (*program_)[index - 1].is(record_type::mode, subtype::multax);
    }

    void write_circle() {
        const Circle& circle = walk_.arc().circle;
        const std::optional<Point3>& start = walk_.position();
        if (walk_.record().type() == record_type::literal) {
            put(walk_.command().statement());
            is_arc_written_whole_ = walk_.arc().end.has_value();
        } else if (walk_.arc().sweep && start && direction_ &&
                   axis_of_departure(circle.centre, *start, *direction_) == circle.axis) {
            write_forward_arc(circle);
        } else if (is_plain_arc()) {
            const bool omits_radius =
                dialect_ == Dialect::solidworks && start && circle.distance_from_axis(*start) == circle.radius;
            const Turning turning = turning_to_write(circle.axis, sense_);
            put(fmt::format("CIRCLE/{},{}", apt_triple(circle.centre),
                            apt_triple(circle.axis * (turning == Turning::clockwise ? -1 : 1))));
            held_ += omits_radius ? "" : "," + to_decimal(circle.radius, 1);
            held_ += sense_ == ArcSense::named ? fmt::format(",{}", turning_names[turning]) : "";
        }
    }

    /// The line runs through the centre, so an arc of more than half a turn ends at its second crossing.
    void write_forward_arc(const Circle& circle) {
        put(fmt::format("{0}GOFWD/(CIRCLE/{1},{2}),ON,{3}(LINE/{1},{4})", held_ == "TLON" ? "" : "TLON,",
                        apt_triple(circle.centre), to_decimal(circle.radius, 1),
                        *walk_.arc().sweep > pi + 1e-6 ? "2,INTOF," : "", apt_triple(*walk_.arc().end)));
        is_arc_written_whole_ = true;
    }

    void write_command() {
        const Command& command = walk_.command();
        const std::string& major = command.major.text;
        if (command.has_unknown_code()) {
            return;
        }
        if (major == "GOTO" || major == "CIRCLE") {
            if (held_.starts_with(major + "/")) {
                held_ += "," + command.list();
            }
        } else if (major == verbatim_word) {
            put_line(command.list());
        } else if (command.is_text()) {
            const std::string text = command.list();
            const bool has_slash = traits_of(dialect_).puts_slash_before_text || major == "TOOL PATH" ||
                                   major == "TPRINT" || text.starts_with('/');
            put_line(text.empty() && !has_slash ? major : fmt::format("{}{}{}", major, has_slash ? '/' : ' ', text));
        } else {
            direction_ = major == "INDIRV" ? command.triple() : direction_;
            put(command.statement());
        }
    }

    void write_setting() {
        const Record& record = walk_.record();
        if (record.is_implied()) {
            return;
        }
        if (record.type() == record_type::end) {
            put("FINI");
        } else if (record.is(record_type::mode, subtype::multax)) {
            put(record.code(4) == 1 ? "MULTAX/ON" : "MULTAX/OFF");
        } else if (record.is(record_type::mode, subtype::units)) {
            put(fmt::format("{}/{}{}", dialect_ == Dialect::solidworks ? "UNIT" : "UNITS",
                            unit_coded(record[4].as_integer()).name,
                            record.is_null(5) ? "" : "," + to_decimal(record.real(5))));
        } else if (record.is(record_type::cutting, subtype::cut)) {
            put(record.code(4) == 1 ? "DNTCUT" : "CUT");
        } else if (record.type() == record_type::cutting) {
            put(std::string(layout_of(record)->title));
            for (std::size_t number = 4; number <= record.size(); ++number) {
                held_.append(number == 4 ? "/" : ",").append(to_decimal(record.real(number), 1));
            }
        }
    }

    const Program* program_;
    Dialect dialect_;
    ArcSense sense_;
    Walk walk_;
    std::string text_;
    std::string held_;
    std::size_t next_comment_ = 0;
    std::optional<Point3> direction_;
    bool is_arc_written_whole_ = false;
};

/// In text of no known dialect the path tells the sense of arcs, and an odd path may tell it wrongly.
bool misleads_on_sense(const std::string& text, ArcSense sense) {
    Findings ignored(1);
    return (read_apt(Source("copy", text), ignored).arc_sense == ArcSense::clockwise) != (sense == ArcSense::clockwise);
}

}  // namespace

std::string write_apt(const Program& program) {
    // A reader goes by the signs in the text, which a listing or binary file has carried without knowing them.
    std::string text = AptWriter(program, program.dialect, program.arc_sense).write();
    const Dialect declared = detect_dialect(text);
    if (declared != program.dialect) {
        text = AptWriter(program, declared, program.arc_sense).write();
    }
    if (!traits_of(declared).arc_sense && misleads_on_sense(text, program.arc_sense)) {
        text = AptWriter(program, declared, ArcSense::named).write();
    }
    return text;
}

}  // namespace cadconform::cldata
