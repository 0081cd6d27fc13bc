#include "formats/cldata/dialect.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/text/text.hpp"
#include "formats/cldata/scanner.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::size_t head_size = std::size_t{64} << 10U;

struct Signature {
    Dialect dialect;
    std::string_view opening;
    std::string_view further;
};

/// A system's own name outranks the words that it is known by, which others may borrow.
constexpr std::array signatures{
    Signature{Dialect::creo, "$$*", "Pro/CLfile"},
    Signature{Dialect::catia, "$$", "CATIA APT VERSION"},
    Signature{Dialect::catia, "$$*CATIA0", ""},
    Signature{Dialect::ncl, "REMARK", "NCLCAM"},
    Signature{Dialect::makino, "PPRINT", "APTCL-SPEC,MAKINO"},
    Signature{Dialect::creo, "$$->", "MFGNO"},
    Signature{Dialect::nx, "TOOL PATH", "/"},
    Signature{Dialect::nx, "TLDATA", "/"},
    Signature{Dialect::nx, "END-OF-PATH", ""},
    Signature{Dialect::solidworks, "CSI_SET_", "/"},
    Signature{Dialect::solidworks, "TRNTYP", "/"},
    Signature{Dialect::camworks, "OPFEATSTART", "/"},
    Signature{Dialect::solidworks, "UNIT/", ""},
};

/// In the order of `Dialect`.
constexpr std::array<DialectTraits, dialect_names.spellings.size()> all_traits{{
    {.may_write_rows = true, .may_pair_points = true},
    {.arc_sense = ArcSense::counter_clockwise,
     .sets_up_machine = true,
     .has_positive_depths = true,
     .puts_slash_before_text = true},
    {.arc_sense = ArcSense::counter_clockwise,
     .sets_up_machine = true,
     .has_positive_depths = true,
     .last_statement = "END"},
    {.arc_sense = ArcSense::clockwise, .may_write_rows = true, .last_statement = "END-OF-PATH"},
    {.arc_sense = ArcSense::counter_clockwise,
     .sets_up_machine = true,
     .has_positive_depths = true,
     .puts_slash_before_text = true},
    {.arc_sense = ArcSense::counter_clockwise, .may_write_rows = true, .may_pair_points = true},
    {.arc_sense = ArcSense::named, .has_positive_depths = true},
    {.arc_sense = ArcSense::clockwise,
     .sets_up_machine = true,
     .puts_slash_before_text = true,
     .last_statement = "PPRINT/END-SECTION,PROCESS-END-PATH"},
}};

/// The kinds of line at the start of a file.
struct Evidence {
    std::size_t motions = 0;
    std::size_t lists = 0;  ///< Known words with a list, motions included.
    std::size_t foreign = 0;
    bool opens_foreign = false;
    bool defines_geometry = false;

    void weigh(std::string_view body, bool is_first, Statement& statement) {
        if (!scan_statement(body, statement) || (statement.major.empty() && motions == 0)) {
            ++foreign;
            opens_foreign = opens_foreign || is_first;
            defines_geometry = defines_geometry || body.find('/', body.find('=')) != std::string_view::npos;
            return;
        }
        // In lower case only a motion counts, since a path such as unit/main.c has the shape of a statement.
        const std::string_view major = statement.major;
        const bool is_motion = (equal_ignoring_case(major, "GOTO") || equal_ignoring_case(major, "FROM")) &&
                               statement.arguments.size() >= 2 && statement.arguments.front().number;
        motions += is_motion ? 1U : 0U;
        if (is_motion || (!statement.arguments.empty() && (major == "UNITS" || major_named(major) != nullptr))) {
            ++lists;
        }
    }
};

Evidence gather_evidence(std::string_view head) {
    Evidence evidence;
    Statement statement;
    bool is_first = true;
    // As Creo has it, so that no continued text counts as foreign.
    scan_apt(head, Dialect::creo, [&](const AptEntry& entry) {
        const bool is_statement = entry.kind == AptEntry::Kind::statement || entry.kind == AptEntry::Kind::unfinished;
        if (is_statement && !opens_text_statement(entry.text)) {
            evidence.weigh(entry.text, is_first, statement);
        }
        is_first = false;
        return evidence.lists < 40 && evidence.foreign < 4 + evidence.lists;
    });
    return evidence;
}

}  // namespace

const DialectTraits& traits_of(Dialect dialect) {
    return all_traits.at(static_cast<std::size_t>(dialect));
}

Dialect detect_dialect(std::string_view text) {
    std::size_t best = signatures.size();
    for (std::string_view head = text.substr(0, head_size); !head.empty() && best > 0;) {
        const std::string_view line = without_label(trim(take_line(head)));
        for (std::size_t rank = 0; rank < best; ++rank) {
            const Signature& signature = signatures.at(rank);
            if (line.starts_with(signature.opening) && line.find(signature.further) != std::string_view::npos) {
                best = rank;
            }
        }
    }
    return best < signatures.size() ? signatures.at(best).dialect : Dialect::generic;
}

DecimalMark detect_decimal_mark(std::string_view text) {
    constexpr int clear_lead = 10;
    int commas_ahead = 0;
    Statement statement;
    scan_apt(text.substr(0, head_size), Dialect::generic, [&](const AptEntry& entry) {
        if (entry.kind == AptEntry::Kind::statement && scan_statement(entry.text, statement) &&
            equal_ignoring_case(statement.major, "GOTO")) {
            commas_ahead += statement.has_decimal_commas() ? 1 : 0;
            commas_ahead -= statement.has_decimal_points() ? 1 : 0;
        }
        return std::abs(commas_ahead) < clear_lead;
    });
    return commas_ahead > 0 ? DecimalMark::comma : DecimalMark::point;
}

Recognition recognise_apt(std::string_view text) {
    const Evidence evidence = gather_evidence(text.substr(0, head_size));
    if (evidence.foreign > evidence.lists) {
        return Recognition::no;
    }
    const bool is_signed = detect_dialect(text) != Dialect::generic;
    if (!is_signed && (evidence.defines_geometry || evidence.lists == 0)) {
        return Recognition::no;
    }
    const bool is_sure = is_signed || evidence.motions > 0 || evidence.lists >= 3;
    return is_sure && !evidence.opens_foreign ? Recognition::yes : Recognition::if_extension_agrees;
}

}  // namespace cadconform::cldata
