#include "rules/dstv/series.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "rules/dstv/profile_name.hpp"
#include "rules/dstv/quantities.hpp"

namespace cadconform::dstv {
namespace {

/// What a letter of a layout says of one dimension, given the number n at its place in the name.
struct Meaning {
    char letter;
    Measure Header::* dimension;
    Interval factor;
    Interval offset;       ///< In millimetres.
    double cap = 1e9;      ///< A larger n counts as this.
    int flanges_more = 0;  ///< The heavy sections of a nominal size grow outward by their flanges.
};

constexpr Interval exactly{1, 1};
constexpr Interval whole_millimetres{-1, 1};
constexpr Interval design_wall{0.9, 1.03};  // American tubes are designed with 93% of their nominal wall.

// clang-format off
constexpr auto meanings = std::to_array<Meaning>({
    {'h', &Header::height,           {0.995, 1.005}, whole_millimetres},
    {'b', &Header::flange_width,     {0.995, 1.005}, whole_millimetres},
    {'a', &Header::height,           {0.995, 1.005}, whole_millimetres},  // Both sides alike.
    {'a', &Header::flange_width,     {0.995, 1.005}, whole_millimetres},
    {'s', &Header::web_thickness,    exactly,        {-0.5, 0.5}},
    {'t', &Header::flange_thickness, exactly,        {-0.5, 0.5}},
    {'w', &Header::web_thickness,    design_wall,    {-0.1, 0.1}},        // Both walls alike.
    {'w', &Header::flange_thickness, design_wall,    {-0.1, 0.1}},
    {'H', &Header::height,           {0.93, 1.07},   {}, 1e9, 2},         // Nominal sizes.
    {'B', &Header::flange_width,     {0.85, 1.2},    {}},
    {'W', &Header::height,           {0, 1},         whole_millimetres},  // A plate may be cut from a wider strip,
    {'L', &Header::length,           {0, 1},         whole_millimetres},  // in either direction.
    {'1', &Header::height,           exactly,        {-10.5, -3.5}},      // HEA
    {'1', &Header::flange_width,     exactly,        whole_millimetres, 300},
    {'2', &Header::height,           exactly,        whole_millimetres},  // HEB
    {'2', &Header::flange_width,     exactly,        whole_millimetres, 300},
    {'3', &Header::height,           exactly,        {7.5, 40.5}},        // HEM
    {'3', &Header::flange_width,     exactly,        {1.5, 10.5}, 300},
    {'4', &Header::height,           exactly,        {-30.5, -8.5}},      // HEAA
    {'4', &Header::flange_width,     exactly,        whole_millimetres, 300},
});
// clang-format on

/// A layout may also have this for the weight per metre, and ? for a number that is not judged.
constexpr char weight_letter = 'm';

enum class Units : std::uint8_t { millimetres, or_inches, or_centimetres };
enum class Flanges : std::uint8_t { any, thicker };

/// Series that name their sections alike.
struct Family {
    std::string_view series;   ///< As `ProfileName::series`, parted by blanks.
    std::string_view codes;    ///< The profile codes that can stand for it.
    std::string_view layouts;  ///< The ways to read its numbers, a letter for each. Any of them may hold.
    Units units = Units::millimetres;
    Flanges flanges = Flanges::any;
};

// Cyrillic letters stand beside what they show as if Windows-1251 is read as Windows-1252.
// clang-format off
constexpr auto families = std::to_array<Family>({
    // Europe, and India
    {"IPE IPN INP ISMB ISLB ISWB ISHB",        "I",    "h Hm",    Units::millimetres,    Flanges::thicker},
    {"IPEA IPEAA IPEO IPER IPEV HE HD HL",     "I",    "H Hm",    Units::millimetres,    Flanges::thicker},
    {"HEA IPBL",                               "I",    "1",       Units::millimetres,    Flanges::thicker},
    {"HEB IPB",                                "I",    "2",       Units::millimetres,    Flanges::thicker},
    {"HEM IPBV",                               "I",    "3",       Units::millimetres,    Flanges::thicker},
    {"HEAA",                                   "I",    "4",       Units::millimetres,    Flanges::thicker},
    {"UPE UPN UNP UAP ISMC ISLC",              "U",    "h hb",    Units::millimetres,    Flanges::thicker},
    // Britain and Australia
    {"UB UC UKB UKC UBP #UB #UC #WB #WC",      "I",    "Hm HB HBm", Units::millimetres,  Flanges::thicker},
    {"PFC UKPFC",                              "U C",  "h hb hbm", Units::millimetres,   Flanges::thicker},
    // America
    {"W HP",                                   "I",    "Hm",      Units::or_inches,      Flanges::thicker},
    {"S M",                                    "I",    "Hm",      Units::or_inches},
    {"WT BT CT",                               "T",    "?m hbst bhst", Units::or_inches, Flanges::thicker},
    {"MT ST",                                  "T",    "?m",      Units::or_inches},
    // Russia and China, which give heights in centimetres
    {"#Б #Á I#Б I#Á I#B #Ш #Ø I#Ш I#Ø I#SH #К #Ê I#К I#Ê I#K",
                                               "I",    "H?",      Units::or_centimetres, Flanges::thicker},
    {"I IA IB IC",                             "I",    "h hbst hbts", Units::or_centimetres},
    {"П Ï У Ó [П [Ï [У [Ó UP [A [B [C CA CB",  "U C",  "h",       Units::or_centimetres, Flanges::thicker},
    // Asia, and welded sections
    {"H RH BH WH",                             "I",    "hbst"},
    {"HW HM HN",                               "I",    "HB HBst"},
    {"HI WI PHI",                              "I",    "hstb"},
    // Everywhere
    {"U [",                                    "U C",  "h hb hbw hbst", Units::or_centimetres, Flanges::thicker},
    {"C MC",                                   "U C",  "Hm hb hw hbw hbst hb?w", Units::or_inches},
    {"L RSA UKA EA UA ISA ∠",                  "L",    "aw hb bh hbw bhw hbst hbts bhst bhts", Units::or_inches},
    {"T",                                      "T",    "a aw hb bh hbw bhw hbst bhst"},
    {"RHS SHS CFRHS CFSHS RRO QRO BOX □",      "M",    "aw hb bh hbw bhw hbst hbts"},
    {"HSS TUBE TUBO TUBEC TUBERECT",           "M RO", "hw hb bh hbw bhw", Units::or_inches},
    {"CHS CFCHS RO ROHR PD",                   "RO",   "hw"},
    {"RD RND RUND ROD D",                      "RU B", "h"},
    {"PL PLT PLATE BL BLECH FL FLA FLT FLAT BFL FB STRIP PLAT PIATTO LAM",
                                               "B",    "s sW sL Ws Ls s?? ?s? ??s", Units::or_inches},
    {"B - —",                                  "B",    "sW sL Ws Ls"},
});
// clang-format on

std::string_view take_word(std::string_view& words) {
    const std::string_view word = words.substr(0, words.find(' '));
    words.remove_prefix(std::min(word.size() + 1, words.size()));
    return word;
}

const Family* family_of(std::string_view series) {
    static const auto by_series = [] {
        std::map<std::string_view, const Family*> index;
        for (const Family& family : families) {
            for (std::string_view words = family.series; !words.empty();) {
                index.emplace(take_word(words), &family);
            }
        }
        return index;
    }();
    const auto found = by_series.find(series);
    return found != by_series.end() ? found->second : nullptr;
}

bool admits(const Family& family, ProfileCode code) {
    for (std::string_view words = family.codes; !words.empty();) {
        if (take_word(words) == profile_codes[code]) {
            return true;
        }
    }
    return false;
}

/// How well one layout, in one unit, fits the header.
struct Fit {
    double error = 0;  ///< The logarithms of the factors by which the numbers are off, summed.
    std::optional<Contradiction> first;
    std::string_view layout;

    void note(double found, Interval allowed, const Contradiction& contradiction) {
        if (found < allowed.least || found > allowed.most) {
            error += std::abs(std::log(found / std::max(contradiction.named, 0.01)));
            first = first.value_or(contradiction);
        }
    }
};

void hold_against(const Header& header, const Meaning& meaning, double number, Fit& fit) {
    const Measure& measure = header.*meaning.dimension;
    if (!positive(measure)) {
        return;
    }
    const double size = std::min(number, meaning.cap);
    const double growth = meaning.flanges_more * header.flange_thickness.value.value_or(0);
    const bool is_nominal = is_upper(meaning.letter) || meaning.offset.size() > whole_millimetres.size();
    fit.note(
        *measure.value,
        {size * meaning.factor.least + meaning.offset.least, size * meaning.factor.most + meaning.offset.most + growth},
        {&measure, size + meaning.offset.middle(), is_nominal});
}

Fit fit_of(const Header& header, const ProfileName& name, std::string_view layout, double unit) {
    Fit fit{.layout = layout};
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const double number = name.numbers.at(index);
        for (const Meaning& meaning : meanings) {
            if (meaning.letter == layout[index]) {
                hold_against(header, meaning, number * unit, fit);
            }
        }
        if (layout[index] == weight_letter && has_sound_section(header)) {
            const double named = number * (unit == millimetres_in_inch ? kilograms_a_metre_in_pound_a_foot : 1);
            const Interval weight = weight_per_metre(header);
            const double margin = weight_allowance * named + 0.5;
            fit.note(std::clamp(named, weight.least, weight.most), {named - margin, named + margin}, {.named = named});
        }
    }
    return fit;
}

/// Nothing if the family has no layout with so many numbers.
std::optional<Fit> best_fit(const Header& header, const ProfileName& name, const Family& family) {
    constexpr std::array other_units{1.0, millimetres_in_inch, 10.0};
    const double other_unit = other_units.at(static_cast<std::size_t>(family.units));
    std::optional<Fit> best;
    for (std::string_view layouts = family.layouts; !layouts.empty();) {
        const std::string_view layout = take_word(layouts);
        if (layout.size() != name.count) {
            continue;
        }
        for (const double unit : {1.0, other_unit}) {
            const Fit fit = fit_of(header, name, layout, name.has_fraction ? millimetres_in_inch : unit);
            if (!fit.first) {
                return fit;
            }
            best = best && best->error <= fit.error ? best : fit;
        }
    }
    return best;
}

}  // namespace

NameReading read_profile_name(std::string_view text, const Header& header) {
    const auto name = parse_profile_name(text);
    const Family* family = name ? family_of(name->series) : nullptr;
    const ProfileCode code = *header.code.value;
    if (family == nullptr || code == ProfileCode::special) {
        return {};
    }
    const std::optional<Fit> fit = best_fit(header, *name, *family);
    const bool fits = fit && !fit->first;
    if (admits(*family, ProfileCode::i) && code == ProfileCode::t && !fits) {
        return {.is_parent_section = true};
    }
    if (!admits(*family, code)) {
        // One or two letters may mean something else in another catalogue, unless the sizes fit too.
        const bool is_sure = std::ranges::count_if(name->series, is_letter) > 2 || fits;
        return {.other_codes = is_sure ? family->codes : ""};
    }
    if (!fit) {
        return {};
    }
    const bool gives_thicknesses = fit->layout.find_first_of("sw") != std::string_view::npos;
    const bool gives_weight = fit->layout.find(weight_letter) != std::string_view::npos;
    return {.contradiction = fit->first,
            .is_known = true,
            .has_thicker_flanges = family->flanges == Flanges::thicker,
            .gives_thicknesses = gives_thicknesses,
            .gives_whole_section = gives_thicknesses || gives_weight || code == ProfileCode::round};
}

}  // namespace cadconform::dstv
