#include "formats/eancom/scanner.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/numbers.hpp"
#include "grammars/eancom.hpp"
#include "grammars/matching.hpp"

namespace cadconform::eancom {
namespace {

namespace pegtl = tao::pegtl;
namespace production = grammar::eancom;

struct Scan {
    ServiceCharacters characters;
    RawSegment segment;
    Separator last_separator = Separator::element;

    bool stands_for(char usual, char byte) const { return characters.stands_for(usual, byte); }
};

template <typename Production>
struct Collect : pegtl::nothing<Production> {};

template <typename Breaks>
struct Collect<production::value<Breaks>> {
    static void apply(const auto& input, Scan& scan) {
        scan.segment.values.push_back({scan.last_separator, input.string_view()});
    }
};

template <>
struct Collect<production::segment_end> {
    static void apply0(Scan& scan) { scan.segment.is_terminated = true; }
};

template <Separator Kind>
struct NoteSeparator {
    static void apply0(Scan& scan) { scan.last_separator = Kind; }
};

// clang-format off
template <> struct Collect<production::element_separator>    : NoteSeparator<Separator::element> {};
template <> struct Collect<production::component_separator>  : NoteSeparator<Separator::component> {};
template <> struct Collect<production::repetition_separator> : NoteSeparator<Separator::repetition> {};
// clang-format on

}  // namespace

RawSegment scan_segment(std::string_view text, const ServiceCharacters& characters, Layout layout) {
    Scan scan{characters};
    const auto size = layout == Layout::wrapped
                          ? grammar::match_start<production::wrapped_segment, Collect>(text, scan)
                          : grammar::match_start<production::segment_on_its_line, Collect>(text, scan);
    scan.segment.text = text.substr(0, size.value_or(0));
    return std::move(scan.segment);
}

std::optional<ServiceCharacters> scan_service_string(std::string_view text) {
    if (!grammar::matches<production::service_string>(text)) {
        return std::nullopt;
    }
    return ServiceCharacters{text[3], text[4], text[5], text[6], text[7], text[8]};
}

bool is_tag(std::string_view text) {
    return grammar::matches<production::tag>(text);
}

bool is_security_tag(std::string_view tag) {
    return grammar::matches<production::security>(tag);
}

bool is_number(std::string_view text, NumberForm form) {
    switch (form) {
        case NumberForm::classic: return grammar::matches<production::number>(text);
        case NumberForm::version_4: return grammar::matches<production::number_of_version_4>(text);
        case NumberForm::faulty: break;
    }
    return grammar::matches<production::faulty_number>(text);
}

std::optional<double> number_in(std::string_view text) {
    std::string digits(trim(text));
    std::ranges::replace(digits, ',', '.');
    return parse_real(digits);
}

}  // namespace cadconform::eancom
