#include "formats/cldata/apt_reader.hpp"

#include <algorithm>
#include <array>

#include "core/text/text.hpp"
#include "formats/cldata/dialect.hpp"
#include "formats/cldata/syntax_rules.hpp"
#include "formats/cldata/translator.hpp"

namespace cadconform::cldata {
namespace {

/// Joins lines into statements and comments.
class AptReader {
public:
    AptReader(const Source& source, Program& program, Findings& findings)
        : source_(&source),
          program_(&program),
          findings_(&findings),
          translator_(program, detect_decimal_mark(source.text()), findings),
          lines_(source.text()),
          is_file_ascii_(is_ascii(source.text())) {}

    void read() {
        while (!lines_.empty()) {
            const std::string_view line = lines_.next();
            span_ = source_->span_of(line);
            if (line.empty()) {
                continue;
            }
            if (line.find('$') == std::string_view::npos) {
                translate(line);
            } else if (line.starts_with("$$")) {
                const std::string text = source_->decode(join_free_text(line).substr(2));
                program_->add_comment(text, Placement::own_line, span_);
            } else if (opens_text_statement(line)) {
                translate(join_free_text(line));
            } else {
                read_marked_statement(line);
            }
        }
        translator_.finish();
    }

private:
    void translate(std::string_view text) {
        if (is_file_ascii_ || is_ascii(text)) {
            translator_.translate(text, span_);
        } else {
            translator_.translate(source_->decode(text), span_);
        }
    }

    /// Only Creo continues comments and free text. CATIA's TPRINT is a list of texts, and is continued as lists are.
    std::string_view join_free_text(std::string_view line) {
        const bool may_continue =
            program_->dialect == Dialect::creo || line.starts_with("$$->") || line.starts_with("TPRINT");
        joined_ = line;
        while (may_continue && joined_.ends_with('$') && !joined_.ends_with("$$") && !lines_.empty()) {
            joined_.pop_back();
            const std::string_view further = lines_.next();
            joined_ += further;
            span_ = cover(span_, source_->span_of(further));
        }
        return joined_;
    }

    void read_marked_statement(std::string_view first) {
        AptLine line = scan_apt_line(first);
        joined_ = line.body;
        for (bool goes_on = line.is_continued; goes_on;) {
            findings_->exercise(syntax::continuation_unfinished);
            keep_comment(line, Placement::own_line);
            if (lines_.empty()) {
                findings_->add(syntax::continuation_unfinished, span_, "the file ends within this statement");
                program_->open(span_);
                program_->breaks_off = true;
                return;
            }
            const std::string_view further = lines_.next();
            line = scan_apt_line(further);
            joined_ += line.body;
            span_ = cover(span_, source_->span_of(further));
            goes_on = line.is_continued || line.body.empty();
        }
        translate(joined_);
        keep_comment(line, Placement::after_record);
    }

    void keep_comment(const AptLine& line, Placement placement) {
        if (line.comment) {
            program_->add_comment(source_->decode(*line.comment), placement, source_->span_of(*line.comment));
        }
    }

    const Source* source_;
    Program* program_;
    Findings* findings_;
    Translator translator_;
    AptLines lines_;
    bool is_file_ascii_;
    std::string joined_;
    Span span_;
};

/// NX never writes FINI, and CATIA may not. Their last words say as surely that nothing is missing, even where the
/// machine is shut down after them.
bool ends_as_its_dialect(const Program& program) {
    constexpr auto shutdown = std::to_array<std::string_view>({"END", "REWIND", "STOP", "SPINDL", "COOLNT"});
    Command command;
    for (std::size_t count = program.size(); count > 0 && read_command(program[count - 1], command); --count) {
        const std::string_view major = command.major.text;
        if ((program.dialect == Dialect::nx && major == "END-OF-PATH") ||
            (program.dialect == Dialect::catia && major == "END")) {
            return true;
        }
        if (std::ranges::count(shutdown, major) == 0) {
            break;
        }
    }
    return false;
}

}  // namespace

Program read_apt(const Source& source, Findings& findings) {
    Program program;
    program.carrier = Carrier::apt;
    program.dialect = detect_dialect(source.text());
    program.reserve_for(source.text().size());
    findings.exercise(syntax::statement_malformed, syntax::line_unreadable);
    AptReader(source, program, findings).read();
    if (ends_as_its_dialect(program)) {
        const Offset place = program.back().span().begin;
        program.open_numbered({place, place}, {record_type::end});
    }
    return program;
}

}  // namespace cadconform::cldata
