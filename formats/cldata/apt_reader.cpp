#include "formats/cldata/apt_reader.hpp"

#include <algorithm>
#include <array>

#include "core/text/text.hpp"
#include "formats/cldata/arc_joints.hpp"
#include "formats/cldata/dialect.hpp"
#include "formats/cldata/syntax_rules.hpp"
#include "formats/cldata/translator.hpp"

namespace cadconform::cldata {
namespace {

void read_entries(const Source& source, Program& program, Findings& findings) {
    Translator translator(program, detect_decimal_mark(source.text()), findings);
    const bool is_all_ascii = is_ascii(source.text());
    scan_apt(source.text(), program.dialect, [&](const AptEntry& entry) {
        const Span span = source.span_of(entry.place);
        if (entry.is_continued) {
            findings.exercise(syntax::continuation_unfinished);
        }
        if (entry.kind == AptEntry::Kind::unfinished) {
            findings.add(syntax::continuation_unfinished, span, "the file ends within this statement");
            program.open(span);
            program.breaks_off = true;
        } else if (entry.kind != AptEntry::Kind::statement) {
            program.add_comment(source.decode(entry.text),
                                entry.kind == AptEntry::Kind::comment ? Placement::own_line : Placement::after_record,
                                span);
        } else if (is_all_ascii || is_ascii(entry.text)) {
            translator.translate(entry.text, span);
        } else {
            translator.translate(source.decode(entry.text), span);
        }
        return true;
    });
    translator.finish();
}

/// NX and Makino never write FINI, and CATIA may not. Their last words say as surely that nothing is missing, even
/// where the machine is shut down after them.
bool ends_as_its_dialect(const Program& program) {
    const std::string_view last = traits_of(program.dialect).last_statement;
    constexpr auto shutdown = std::to_array<std::string_view>({"END", "REWIND", "STOP", "SPINDL", "COOLNT"});
    Command command;
    for (std::size_t count = program.size(); count > 0 && read_command(program[count - 1], command); --count) {
        const std::string_view major = command.major.text;
        if (major == last || command.statement() == last) {
            return true;
        }
        if (std::ranges::count(shutdown, major) == 0) {
            break;
        }
    }
    return false;
}

/// For CIRCLE statements that neither their dialect nor their words explain.
void infer_arc_sense(Program& program, Findings& findings) {
    const SenseVotes votes = vote_on_sense(program);
    if (votes.arcs.count == 0) {
        return;
    }
    findings.exercise(syntax::arc_sense_unstated);
    if (votes.are_for_reversal()) {
        program.reverse_circles();
        program.arc_sense = ArcSense::clockwise;
        findings.add(syntax::arc_sense_unstated, votes.arcs.first,
                     "the dialect is not known; arcs are read as clockwise about their axes, since {} of {} fit the "
                     "path only so",
                     votes.reversed, votes.arcs.count);
    } else if (votes.as_they_are <= votes.reversed) {
        program.arc_sense = ArcSense::assumed;
        findings.add(syntax::arc_sense_unstated, votes.arcs.first,
                     "the dialect is not known, and the path does not show how arcs run; counter-clockwise about "
                     "their axes is assumed");
    }
}

}  // namespace

Program read_apt(const Source& source, Findings& findings) {
    Program program;
    program.carrier = Carrier::apt;
    program.dialect = detect_dialect(source.text());
    program.reserve_for(source.text().size());
    findings.exercise(syntax::statement_malformed, syntax::line_unreadable);
    read_entries(source, program, findings);
    if (!traits_of(program.dialect).arc_sense && program.arc_sense != ArcSense::named) {
        infer_arc_sense(program, findings);
    }
    if (ends_as_its_dialect(program)) {
        const Offset place = program.back().span().begin;
        program.open_numbered({place, place}, {record_type::end});
    }
    return program;
}

}  // namespace cadconform::cldata
