#include "formats/cldata/carriers.hpp"

#include <algorithm>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/cldata/apt_reader.hpp"
#include "formats/cldata/apt_writer.hpp"
#include "formats/cldata/binary.hpp"
#include "formats/cldata/comparison.hpp"
#include "formats/cldata/dialect.hpp"
#include "formats/cldata/listing.hpp"

namespace cadconform::cldata {
namespace {

Encoding code_page_of(const Settings& settings) {
    return settings.encoding && settings.encoding->is_code_page() ? *settings.encoding : Encoding::windows_1252();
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

}  // namespace

Recognition recognise_carrier(const Source& source) {
    if (detect_framing(source.bytes())) {
        return Recognition::yes;
    }
    return std::max(recognise_listing(source), recognise_apt(source.text()));
}

Program read_program(Source& source, const Settings& settings, Findings& findings) {
    if (const auto framing = detect_framing(source.bytes())) {
        return read_binary(source, *framing, code_page_of(settings), findings);
    }
    return recognise_listing(source) != Recognition::no ? read_listing(source, findings) : read_apt(source, findings);
}

Written write_program(const Program& program, Carrier carrier, const Source& origin, const Settings& settings) {
    Written written = bytes_of(program, carrier, origin, settings);
    remark_on_records(program, carrier, written);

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
