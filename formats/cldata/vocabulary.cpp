#include "formats/cldata/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

namespace cadconform::cldata {
namespace {

// clang-format off
constexpr auto majors_from_1 = std::to_array<std::string_view>({
    "END", "STOP", "OPSTOP", "ISTOP", "RAPID", "SWITCH", "RETRCT", "DRESS", "PICKUP", "UNLOAD", "PENUP", "PENDWN",
    "ZERO", "GOHOME", "RESET", "GOCLER", "DRAWLI", "PROBY", "PROBX", "ULOCKX", "LOCKX", "FACEML",
});

constexpr auto majors_from_1001 = std::to_array<std::string_view>({
    "PLUNGE", "HEAD", "MODE", "CLEARP", "TMARK", "REWIND", "CUTCOM", "REVERS", "FEDRAT", "DELAY", "AIR", "OPSKIP",
    "LEADER", "PPLOT", "MACHIN", "MCHTOL", "PIVOTZ", "MCHFIN", "SEQNO", "INTCOD", "DISPLY", "AUXFUN", "CHECK",
    "POSTN", "TOOLNO", "ROTABL", "ORIGIN", "SAFETY", "ARCSLP", "COOLNT", "SPINDL", "IFRO", "TURRET", "POSMAP",
    "ROTHED", "THREAD", "TRANS", "TRACUT", "INDEX", "COPY", "PLOT", "OVPLOT", "LETTER", "PPRINT", "PARTNO",
    "INSERT", "CAMERA", "PREFUN", "COUPLE", "PITCH", "MDWRIT", "MDEND", "ASLOPE", "CYCLE", "LOADTL", "SELCTL",
    "CLRSRF", "DWELL", "DRAFT", "CLAMP", "PLABEL", "MAXDPM", "SLOWDN", "MAXVEL", "LPRINT", "MOVETO", "CORNFD",
    "PBS", "REGBRK", "VTLAXS", "WCORN", "MAGTAP",
});

constexpr auto minors_from_1 = std::to_array<std::string_view>({
    "ATANGL", "CENTER", "CROSS", "FUNOFY", "INTOF", "INVERS", "LARGE", "LEFT", "LENGTH", "MINUS", "NEGX", "NEGY",
    "NEGZ", "NOX", "NOY", "NOZ", "PARLEL", "PERPTO", "PLUS", "POSX", "POSY", "POSZ", "RADIUS", "RIGHT", "SCALE",
    "SMALL", "TANTO", "TIMES", "TRANSL", "UNIT", "XLARGE", "XSMALL", "XYPLAN", "XYROT", "YLARGE", "YSMALL",
    "YZPLAN", "YZROT", "ZLARGE", "ZSMALL", "ZXPLAN", "ZXROT", "3PT2SL", "4PT1SL", "5PT", "INTERC", "SLOPE", "IN",
    "OUT", "OPEN", "ALL", "LAST", "NOMORE", "SAME", "MODIFY", "MIRROR", "START", "ENDARC", "CCLW", "CLW", "MEDIUM",
    "HIGH", "LOW", "CONST", "DECR", "INCR", "GRID", "ROTREF", "TO", "PAST", "ON", "OFF", "IPM", "IPR", "CIRCUL",
    "LINEAR", "PARAB", "RPM", "MAXRPM", "TURN", "FACE", "BORE", "BOTH", "XAXIS", "YAXIS", "ZAXIS", "NORMDS", "AUTO",
    "FLOOD", "MIST", "TAPKUL", "STEP", "RAIL", "SIDE", "LINCIR", "MAXIPM", "REV", "TYPE", "NIXIE", "LIGHT",
    "FOURPT", "TWOPT", "PTSLOP", "PTNORM", "SPLINE", "RTHETA", "THETAR", "XYZ", "TANON", "TRFORM", "NORMAL", "UP",
    "DOWN", "LOCK", "SFM", "XCOORD", "YCOORD", "ZCOORD", "MULTRD", "XYVIEW", "YZVIEW", "ZXVIEW", "SOLID", "DASH",
    "DOTTED", "CIRLIN", "DITTO", "PEN", "SCRIBE", "BLACK", "RED", "GREEN", "BLUE", "INTENS", "LITE", "MED", "DARK",
    "CHUCK", "COLLET", "AAXIS", "BAXIS", "CAXIS", "TPI", "OPTION", "RANGE", "PSTAN", "FULL", "FRONT", "REAR",
    "SADDLE", "MILL", "THRU", "DEEP", "TRAV", "SETOOL", "SETANG", "HOLDER", "MANUAL", "ADJUST", "CUTANG", "NOW",
    "NEXT", "DRILL", "BINARY", "BCD", "PART", "REAM", "TAP", "CAM", "ZIGZAG", "MMPM", "MMPR",
});

constexpr auto minors_without_code = std::to_array<std::string_view>({
    "1STPECK", "ABSOL", "ANGLE", "ANTSPI", "ARC", "AT", "AVOID", "AXIS", "BACK", "BORE5", "BORE6", "BORE7", "BORE8",
    "BORE9", "BRKCHP", "CBORE", "CLEAR", "CM", "COARSE", "COLOR", "CSINK", "CTRLIN", "DEEP2", "DEEPHL", "DELTA",
    "DEPTH", "DIAMTR", "DRAG", "DWELL", "FEDTO", "FEED", "FEET", "FINE", "GAPLES", "INCH", "INCHES", "INIT", "MAIN",
    "MM", "NEUTRL", "NODRAG", "NORMPS", "NOTE", "OFFSET", "OMIT", "ORIENT", "OSETNO", "PALLET", "PATH", "PERMIN",
    "PERREV", "PERSP", "PULBOR", "QUILL", "RAM", "RANDOM", "RAPTO", "RETAIN", "RETURN", "ROUGH", "RTRCTO", "SHIFT",
    "SMM", "SPEED", "SUBPECK", "TABLE", "TOOL", "WORLD",
});
// clang-format on

struct Traits {
    Effect effect;
    Arguments arguments;
    std::string_view names;
};

/// The words that are more than a plain command, and the vendors' words, which have no code. GOTO and CIRCLE name
/// the values that a dialect adds to the statement before.
constexpr std::array major_traits{
    Traits{Effect::none, Arguments::text, "PARTNO|PPRINT|INSERT|REMARK|TPRINT|TOOL PATH"},
    Traits{Effect::none, Arguments::names,
           "MACHIN|CLRSRF|LETTER|PLABEL|DISPLY|PPFUN|PPWORD|SYN|TOLER|CLPRNT|NOPOST|SELECT|SET|CALL|CALSUB|"
           "DEFSUB|ENDSUB|BREAK|LINTOL|OPTYPE|PAINT|TLDATA|KNOT|CSI_SET_FLUTE_LENGTH|ISN|SEQUNC|"
           "CSI_SET_EXTENSION_LENGTH|GOTO|CIRCLE|CUTTER|INTOL|OUTTOL|MULTAX|LIMIT|PPTOL|TOOLPN|SMOOTH|BOX"},
    Traits{Effect::aid, Arguments::names, "AUTOPS|PSIS|INDIRV|INDIRP|TLON|TLONPS"},
    Traits{Effect::rapid, Arguments::words, "RAPID"},
    Traits{Effect::feed, Arguments::words, "FEDRAT"},
    Traits{Effect::spindle, Arguments::words, "SPINDL"},
    Traits{Effect::cycle, Arguments::words, "CYCLE"},
    Traits{Effect::compensation, Arguments::words, "CUTCOM"},
    Traits{Effect::ends_operation, Arguments::names, "END-OF-PATH|OPFEATEND"},
    Traits{Effect::arc, Arguments::names, "MOVARC|HELICAL"},
    Traits{Effect::tool_axis, Arguments::names, "TLAXIS"},
    Traits{Effect::loads_tool, Arguments::words, "LOADTL|TURRET"},
    Traits{Effect::loads_tool, Arguments::names, "LOAD"},
    Traits{Effect::displaces, Arguments::words, "UNLOAD|ROTABL|ROTHED|ORIGIN|TRANS|TRACUT|COPY|HEAD"},
    Traits{Effect::displaces, Arguments::names, "ROTATE|MSYS|CSYS|TRNTYP|OPFEATSTART"},
    Traits{Effect::moves, Arguments::words, "GOHOME|GOCLER|RETRCT|PLUNGE|MOVETO"},
    Traits{Effect::moves, Arguments::names, "NURBS|CNTRL|GOFWD|TLON,GOFWD|ARCDAT|ARCMOV"},
    Traits{Effect::moves, Arguments::names,
           "GO|GOLFT|GORGT|GOBACK|GOUP|GODOWN|CONT|MOVE|GOTOC|GOCLW|GOCCLW|POSITN|PROBE"},
    Traits{Effect::moves, Arguments::text, verbatim_word},
};

template <typename Entry>
class Dictionary {
public:
    Entry& enter(std::string_view name) { return by_name_.try_emplace(name, Entry{name}).first->second; }

    void enter_from(std::int32_t code, std::span<const std::string_view> names) {
        for (const std::string_view name : names) {
            Entry& entry = enter(name);
            entry.code = code++;
            by_code_.emplace(entry.code, &entry);
        }
    }

    const Entry* named(std::string_view name) const {
        const auto found = by_name_.find(name);
        return found != by_name_.end() ? &found->second : nullptr;
    }

    const Entry* coded(std::int32_t code) const {
        const auto found = by_code_.find(code);
        return found != by_code_.end() ? found->second : nullptr;
    }

    std::vector<std::string_view> sorted_names() const {
        std::vector<std::string_view> all;
        all.reserve(by_name_.size());
        for (const auto& named_entry : by_name_) {
            all.push_back(named_entry.first);
        }
        std::ranges::sort(all);
        return all;
    }

private:
    std::unordered_map<std::string_view, Entry> by_name_;
    std::unordered_map<std::int32_t, const Entry*> by_code_;
};

struct Vocabulary {
    Dictionary<MajorWord> majors;
    Dictionary<MinorWord> minors;

    Vocabulary() {
        majors.enter_from(1, majors_from_1);
        majors.enter_from(1001, majors_from_1001);
        for (const Traits& traits : major_traits) {
            for (std::string_view rest = traits.names; !rest.empty();) {
                MajorWord& word = majors.enter(rest.substr(0, rest.find('|')));
                word.effect = traits.effect;
                word.arguments = traits.arguments;
                rest.remove_prefix(std::min(rest.size(), word.name.size() + 1));
            }
        }
        minors.enter_from(1, minors_from_1);
        for (const std::string_view name : minors_without_code) {
            minors.enter(name);
        }
    }
};

const Vocabulary& vocabulary() {
    static const Vocabulary words;
    return words;
}

}  // namespace

const MajorWord* major_named(std::string_view name) {
    return vocabulary().majors.named(name);
}

const MajorWord* major_coded(std::int32_t code) {
    return vocabulary().majors.coded(code);
}

const MinorWord* minor_named(std::string_view name) {
    return vocabulary().minors.named(name);
}

const MinorWord* minor_coded(std::int32_t code) {
    return vocabulary().minors.coded(code);
}

std::span<const std::string_view> major_names() {
    static const std::vector<std::string_view> all = vocabulary().majors.sorted_names();
    return all;
}

std::optional<Turning> turning_named(std::string_view word) {
    const auto turning = turning_names.find_ignoring_case(word);
    return turning ? turning : names<Turning>("CCLW", "CLW").find_ignoring_case(word);
}

}  // namespace cadconform::cldata
