#include "formats/eancom/scanner.hpp"

#include <utility>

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

}  // namespace cadconform::eancom
