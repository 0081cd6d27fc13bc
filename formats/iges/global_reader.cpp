#include <algorithm>
#include <cmath>

#include "core/text/text.hpp"
#include "formats/iges/reading.hpp"
#include "formats/iges/scanner.hpp"
#include "formats/iges/syntax_rules.hpp"

namespace cadconform::iges {
namespace {

enum class Need : std::uint8_t { optional, required };

struct GlobalField {
    std::string_view name;
    Token token;
    Need need = Need::optional;  ///< In IGES. The OST lets every field take its default.
    std::string_view allowed;
    std::string_view allowed_in_ost = allowed;
    Severity if_not_allowed = Severity::deviation;
};

constexpr auto global_fields = std::to_array<GlobalField>({
    {"parameter delimiter", Token::string},
    {"record delimiter", Token::string},
    {"sender's product name", Token::string, Need::required},
    {"file name", Token::string, Need::required},
    {"system", Token::string, Need::required},
    {"translator version", Token::string, Need::required},
    {"bits in an integer", Token::integer, Need::required, "1.."},
    {"single-precision range", Token::integer, Need::required, "1.."},
    {"single-precision digits", Token::integer, Need::required, "1.."},
    {"double-precision range", Token::integer, Need::required, "1.."},
    {"double-precision digits", Token::integer, Need::required, "1.."},
    {"receiver's product name", Token::string},
    {"scale", Token::real, Need::optional, "+", "+", Severity::error},
    {"unit code", Token::integer, Need::optional, "1..11", "1,2", Severity::error},
    {"unit name", Token::string},
    {"number of line weights", Token::integer, Need::optional, "1..", "0..32768"},
    {"greatest line width", Token::real, Need::required, "0.."},
    {"time of writing", Token::string, Need::required},
    {"resolution", Token::real, Need::required, "+", "0.."},
    {"greatest coordinate", Token::real, Need::optional, "0.."},
    {"author", Token::string},
    {"organisation", Token::string},
    {"version", Token::integer, Need::optional, "1..11"},
    {"drafting standard", Token::integer, Need::optional, "0..7"},
    {"time of the last change", Token::string},
    {"application protocol", Token::string},
});
constexpr std::size_t ost_global_count = 22;

struct UnitCode {
    int code;
    std::string_view name;
    Unit unit;
};

constexpr int named_unit = 3;
constexpr auto unit_codes = std::to_array<UnitCode>({
    {1, "INCH", {"in", 25.4}},
    {1, "IN", {"in", 25.4}},
    {2, "MM", {"mm", 1}},
    {4, "FT", {"ft", 304.8}},
    {5, "MI", {"mi", 1'609'344}},
    {6, "M", {"m", 1e3}},
    {7, "KM", {"km", 1e6}},
    {8, "MIL", {"mil", 0.0254}},
    {9, "UM", {"µm", 1e-3}},
    {10, "CM", {"cm", 10}},
    {11, "UIN", {"µin", 2.54e-5}},
});

bool is_forbidden_delimiter(char character) {
    return character <= ' ' || character > '~' || is_digit(character) ||
           std::string_view("+-.DEH").find(character) != std::string_view::npos;
}

class GlobalReader {
public:
    GlobalReader(File& file, Reporter& reporter) : file_(file), global_(file.global), reporter_(reporter) {}

    void read() {
        for (std::size_t number = 1; number <= count(); ++number) {
            check_field(number);
        }
        if (global_.list.values.size() > count()) {
            reporter_.add(syntax::global_surplus, global_.list.values[count()].span,
                          "the global section has {} parameters; {} has {}", global_.list.values.size(),
                          file_.standard_name(), count());
        }
        check_date(18);
        check_date(25);
        read_unit();
        read_limits();
    }

private:
    std::size_t count() const { return file_.is_ost() ? ost_global_count : global_fields.size(); }

    Ranges allowed(std::size_t number) const {
        const GlobalField& wanted = global_fields.at(number - 1);
        return Ranges(file_.is_ost() ? wanted.allowed_in_ost : wanted.allowed);
    }

    const Value* given(std::size_t number) const {
        const std::vector<Value>& values = global_.list.values;
        const bool is_there = number <= std::min(values.size(), count()) && values[number - 1].token != Token::empty;
        return is_there ? &values[number - 1] : nullptr;
    }

    /// Nothing unless it is given and allowed.
    std::optional<double> number_at(std::size_t number) const {
        const Value* value = given(number);
        const bool fits = value != nullptr && value->token != Token::string && allowed(number).contains(value->number);
        return fits ? std::optional(value->number) : std::nullopt;
    }

    std::string text_at(std::size_t number) const {
        const Value* value = given(number);
        return value != nullptr ? file_.source->decode(global_.list.text_of(*value)) : "";
    }

    void check_field(std::size_t number) {
        const GlobalField& wanted = global_fields.at(number - 1);
        const Value* value = given(number);
        if (value == nullptr) {
            check_absence(number);
        } else if ((value->token == Token::string) != (wanted.token == Token::string) ||
                   (wanted.token == Token::integer && value->number != std::trunc(value->number))) {
            reporter_.add(Fault(syntax::value_wrong_kind).repeated(Counted::places), value->span,
                          "global parameter {} ({}) is {}; expected {}", number, wanted.name, token_names[value->token],
                          token_names[wanted.token]);
        } else if (!allowed(number).contains(value->number)) {
            reporter_.add({syntax::global_value, file_.is_ost() ? Severity::error : wanted.if_not_allowed}, value->span,
                          "global parameter {} ({}) is {}; expected {}", number, wanted.name, value->number,
                          allowed(number).describe());
        } else if (value->token != wanted.token) {
            reporter_.add(notation_fault(value->token), value->span,
                          "global parameter {} ({}) is written as {}; expected {}", number, wanted.name,
                          token_names[value->token], token_names[wanted.token]);
        }
    }

    void check_absence(std::size_t number) {
        const ValueList& list = global_.list;
        const GlobalField& wanted = global_fields.at(number - 1);
        const bool is_listed = number <= list.values.size();
        if (wanted.need == Need::required && !file_.is_ost() && (is_listed || list.is_whole)) {
            reporter_.add(Fault(syntax::global_missing).repeated(Counted::places),
                          is_listed ? list.values[number - 1].span : list.terminator,
                          "global parameter {} ({}) is empty; it has no default", number, wanted.name);
        }
    }

    void check_date(std::size_t number) {
        const std::string date = text_at(number);
        if (date.empty()) {
            return;
        }
        reporter_.exercise(syntax::date_malformed);
        const Span span = given(number)->span;
        const bool is_short = date.size() == 13;
        const auto two_digits = [&](std::size_t from_end) {
            return integer_in(date.substr(date.size() - from_end, 2));
        };
        const bool is_valid = is_date_shaped(date) && (is_short || !file_.is_ost()) && two_digits(11) >= 1 &&
                              two_digits(11) <= 12 && two_digits(9) >= 1 && two_digits(9) <= 31 &&
                              two_digits(6) <= 23 && two_digits(4) <= 59 && two_digits(2) <= 59;
        if (!is_valid) {
            reporter_.add(Fault(syntax::date_malformed).repeated(Counted::places), span,
                          "{} is no date and time in the form {}", quote(date),
                          file_.is_ost() ? "YYMMDD.HHNNSS" : "YYYYMMDD.HHNNSS");
        } else if (!file_.is_ost()) {
            constexpr int first_year_of_clocks = 69;
            reporter_.exercise(syntax::date_two_digit_year);
            if (is_short && two_digits(13) < first_year_of_clocks) {
                reporter_.add(Fault(syntax::date_two_digit_year).repeated(Counted::places), span,
                              "{} means the year 19{}; a year after 1999 needs four digits", quote(date),
                              date.substr(0, 2));
            }
        }
    }

    void read_unit() {
        const std::string name = text_at(15);
        const bool is_default = given(14) == nullptr && (global_.list.is_whole || global_.list.values.size() >= 14);
        const std::optional<double> code = is_default && !file_.is_ost() ? 1 : number_at(14);
        const auto by_name = std::ranges::find(unit_codes, to_upper(trim(name)), &UnitCode::name);
        const auto by_code = std::ranges::find_if(unit_codes, [&](const UnitCode& each) { return each.code == code; });
        if (by_code == unit_codes.end()) {
            global_.unit = by_name != unit_codes.end() && code == named_unit ? by_name->unit : Unit{};
            return;
        }
        global_.unit = by_code->unit;
        if (name.empty()) {
            return;
        }
        reporter_.exercise(syntax::unit_mismatch);
        const bool is_other_unit = by_name != unit_codes.end() && by_name->code != by_code->code;
        if (is_other_unit || by_name == unit_codes.end() || by_name->name != name) {
            reporter_.add({syntax::unit_mismatch, is_other_unit ? Severity::error : Severity::deviation},
                          given(15)->span, "the unit is named {}, but its code {} means {}", quote(name), by_code->code,
                          by_code->name);
        }
    }

    void read_limits() {
        // The OST gives the bits of a binary exponent, IGES the greatest power of ten. Early files do as the OST does.
        const bool is_in_bits = file_.is_ost() || number_at(9) > number_at(8);
        const auto largest_real = [&](std::size_t number) {
            const double range = number_at(number).value_or(Global::unlimited);
            return is_in_bits ? std::exp2(std::exp2(range - 1)) : std::pow(10.0, range + 1);
        };
        global_.system = trim(text_at(5));
        global_.largest_integer = std::exp2(number_at(7).value_or(Global::unlimited) - 1) - 1;
        global_.largest_single = largest_real(8);
        global_.largest_double = largest_real(10);
        global_.scale = number_at(13).value_or(1);
        if (const auto weights = number_at(16); weights > 0) {
            global_.line_weights = *weights;
        } else if (given(16) == nullptr && global_.list.is_whole && !file_.is_ost()) {
            global_.line_weights = 1;
        }
        global_.resolution = number_at(19) > 0 ? number_at(19) : std::nullopt;
        if (const auto largest = number_at(20); largest > 0) {
            global_.largest_coordinate = {*largest, given(20)->span};
        }
        global_.is_older = !file_.is_ost() && number_at(23).value_or(3) < 11;
    }

    File& file_;
    Global& global_;
    Reporter& reporter_;
};

}  // namespace

bool has_ost_global_section(const File& file) {
    MutedReporter muted;
    Scanner scanner(file, Dialect::ost, muted.reporter());
    ValueList list;
    scanner.join(nullptr, list);
    scanner.scan(scan_delimiters(list.text).value_or(Delimiters{}), list);
    if (!list.is_whole || list.values.size() > ost_global_count || list.values.size() < 11) {
        return false;
    }
    // No machine has twenty decimal digits in single precision, or a mantissa of fewer bits than its exponent.
    const auto at = [&](std::size_t number) { return list.values[number - 1].number; };
    return at(9) >= 20 && at(8) < at(9) && at(10) < at(11);
}

void read_global(File& file, Reporter& reporter) {
    const std::vector<Record>& records = file.records(Section::global);
    if (records.empty()) {
        return;
    }
    reporter.exercise(syntax::delimiter_invalid, syntax::string_count, syntax::value_malformed, syntax::number_notation,
                      syntax::number_across_records, syntax::number_out_of_range, syntax::record_delimiter_missing,
                      syntax::value_wrong_kind, syntax::global_value, syntax::global_surplus);
    if (!file.is_ost()) {
        reporter.exercise(syntax::global_missing);
    }
    Global& global = file.global;
    Scanner scanner(file, file.dialect, reporter);
    scanner.join(nullptr, global.list);
    const auto named = scan_delimiters(global.list.text);
    if (!named) {
        reporter.add(syntax::delimiter_invalid, records.front().data(),
                     "the global section opens with {}; expected the two delimiters, as in \"1H,,1H;,\" or \",,\"",
                     quote(file.source->decode(global.list.text.substr(0, 8))));
        global.delimiters.reset();
    } else if (is_forbidden_delimiter(named->parameter) || is_forbidden_delimiter(named->record) ||
               named->parameter == named->record) {
        reporter.add(syntax::delimiter_invalid, records.front().data(),
                     "the delimiters are {} and {}; expected two different characters that no number holds",
                     quote(file.source->decode({&named->parameter, 1})),
                     quote(file.source->decode({&named->record, 1})));
        global.delimiters.reset();
    } else {
        global.delimiters = named;
        scanner.scan(*named, global.list);
        GlobalReader(file, reporter).read();
    }
}

}  // namespace cadconform::iges
