#include "formats/cldata/carriers.hpp"

#include <algorithm>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/cldata/apt_reader.hpp"
#include "formats/cldata/apt_writer.hpp"
#include "formats/cldata/arc_joints.hpp"
#include "formats/cldata/binary.hpp"
#include "formats/cldata/comparison.hpp"
#include "formats/cldata/dialect.hpp"
#include "formats/cldata/feeds.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/listing.hpp"
#include "formats/cldata/syntax_rules.hpp"

namespace cadconform::cldata {
namespace {

Encoding code_page_of(const Settings& settings) {
    return settings.encoding && settings.encoding->is_code_page() ? *settings.encoding : Encoding::windows_1252();
}

/// Version 0.1 did not know Makino's text. It left the axes of its arcs as they were, and added no 14000 record.
void restore_makino_arcs(Program& program, Findings& findings) {
    Command last;
    if (program.empty() || find_misfit(program.back()) || !read_command(program.back(), last) ||
        last.statement() != traits_of(Dialect::makino).last_statement) {
        return;
    }
    if (const SenseVotes votes = vote_on_sense(program); votes.reversed > votes.as_they_are) {
        program.reverse_circles();
        program.arc_sense = ArcSense::clockwise;
        findings.add(
            syntax::arc_sense_unstated, votes.arcs.first,
            "these are Makino's circles as version 0.1 converted them; they are read as clockwise about their axes");
    }
    program.dialect = Dialect::makino;
    const Offset place = program.back().span().begin;
    program.open({place, place});
    program.add(Word::integer(static_cast<std::int32_t>(program.size())));
    program.add(Word::integer(record_type::end));
}

Program read_carrier(Source& source, const Settings& settings, Findings& findings) {
    if (const auto framing = detect_framing(source.bytes())) {
        return read_binary(source, *framing, code_page_of(settings), findings);
    }
    return recognise_listing(source) != Recognition::no ? read_listing(source, findings) : read_apt(source, findings);
}

Written bytes_of(const Program& program, Carrier carrier, const Source& origin, const Settings& settings) {
    if (carrier != Carrier::apt && carrier != Carrier::listing) {
        return {write_binary(program, carrier, code_page_of(settings))};
    }
    Written written{carrier == Carrier::apt ? write_apt(program) : write_listing(program)};
    const bool stays_apt = carrier == Carrier::apt && program.carrier == Carrier::apt;
    encode_plain_text(written, stays_apt ? origin.plain_encoding() : Encoding::utf8(), settings);
    return written;
}

/// Statement numbers and the names of points and surfaces tell where a record came from, and APT text has neither.
bool tells_provenance(const Record& record) {
    const std::int32_t type = record.type();
    return type == record_type::input_sequence || (type == record_type::position && !record.is_null(4)) ||
           ((type == record_type::surface || type == record_type::arc) && !record.is_null(7));
}

/// What has no bearing on the tool path, and so no part in a comparison.
void remark_on_records(const Program& program, Carrier carrier, Written& written) {
    Places provenance;
    Places implied_multax;
    for (const Record record : program) {
        if (record.is_unread()) {
            written.losses.push_back({record.span(), std::string(unreadable_loss)});
        } else if (carrier == Carrier::apt) {
            if (tells_provenance(record)) {
                provenance.add(record.span());
            }
        } else if (record.is_implied() && record.type() == record_type::end) {
            written.assumptions.push_back({record.span(), "the program ends here, so a 14000 record follows"});
        } else if (record.is_implied()) {
            implied_multax.add(record.span());
        }
    }
    if (implied_multax.count > 0) {
        written.assumptions.push_back(
            {implied_multax.first, "the last three values are a tool axis, so MULTAX records are added"});
    }
    if (provenance.count > 0) {
        written.losses.push_back({provenance.first, fmt::format("the statement numbers and names in {}",
                                                                count_of(provenance.count, "record"))});
    }
    if (carrier != Carrier::apt && carrier != Carrier::listing && !program.comments.empty()) {
        written.losses.push_back({program.comments.front().span, count_of(program.comments.size(), "comment")});
    }
}

/// Records always say how an arc runs, so they cannot pass on the doubt.
void remark_on_arc_sense(const Program& program, Written& written) {
    const bool is_assumed = program.arc_sense == ArcSense::assumed;
    if (is_assumed || program.arc_sense == ArcSense::clockwise) {
        written.assumptions.push_back({vote_on_sense(program).arcs.first,
                                       is_assumed
                                           ? "arcs run counter-clockwise about their axes, though nothing shows it"
                                           : "arcs run clockwise about their axes, as the path shows"});
    }
}

}  // namespace

Recognition recognise_carrier(const Source& source) {
    if (detect_framing(source.bytes())) {
        return Recognition::yes;
    }
    return std::max(recognise_listing(source), recognise_apt(source.text()));
}

Program read_program(Source& source, const Settings& settings, Findings& findings) {
    Program program = read_carrier(source, settings, findings);
    if (program.carrier != Carrier::apt) {
        restore_makino_arcs(program, findings);
    }
    program.implied_unit = unit_shown_by_feeds(program);
    return program;
}

Written write_program(const Program& program, Carrier carrier, const Source& origin, const Settings& settings) {
    Written written = bytes_of(program, carrier, origin, settings);
    remark_on_records(program, carrier, written);
    if (carrier != Carrier::apt) {
        remark_on_arc_sense(program, written);
    }

    Source copy("copy", written.bytes, settings.encoding);
    Findings ignored(1);
    Differences differences;
    compare_programs(program, read_program(copy, settings, ignored), Tolerances::of(settings), differences);
    for (const Difference& difference : differences.listed()) {
        written.losses.push_back({difference.in_first.value_or(Span{}),
                                  fmt::format("as {}, {}", carrier_names[carrier], difference.message)});
    }
    return written;
}

}  // namespace cadconform::cldata
