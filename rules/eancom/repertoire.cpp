#include <algorithm>

#include "core/text/text.hpp"
#include "rules/eancom/topics.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule character_not_allowed{
    .id = "eancom/character-not-allowed",
    .severity = Severity::deviation,
    .clause = clause::characters,
    .summary =
        "Values hold no control characters, under UNOA and UNOB no national signs, and under UNOA no small letters.",
    .why = "A strict receiver refuses the interchange, and another changes or drops the character.",
    .remedy = "Remove the control character. For small letters and signs such as @, name UNOC in UNB.",
    .reading = "The national signs are the twelve that differ between the variants of ISO 646, and the underscore. "
               "UNOX may hold control characters, with which it switches between sets.",
};

bool is_allowed(char byte, std::string_view set) {
    constexpr std::string_view national_signs = "#$@[\\]^_`{|}~";
    if (static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F) {
        return set == "UNOX";
    }
    if (is_lower(byte)) {
        return set != "UNOA";
    }
    return (set != "UNOA" && set != "UNOB") || national_signs.find(byte) == std::string_view::npos;
}

std::string complaint_about(char byte, std::string_view set) {
    return is_allowed(byte, "UNOC") ? fmt::format("{} is not in the character set {}", quote({&byte, 1}), set)
                                    : fmt::format("control character {:02X} in a value", static_cast<int>(byte));
}

void check_repertoire(const Context& context, Findings& findings) {
    findings.exercise(character_not_allowed);
    std::string_view set;
    for (const Segment& segment : context.transmission.segments) {
        set = segment.tag == "UNB" ? segment.text(1) : set;
        for (const Value& value : segment.values) {
            const auto stranger = std::ranges::find_if(value.text, [set](char byte) { return !is_allowed(byte, set); });
            if (stranger != value.text.end()) {
                findings.add(Fault(character_not_allowed).repeated(), value.origin, "{}",
                             complaint_about(*stranger, set));
                break;
            }
        }
    }
}

constexpr std::array repertoire_rules{&character_not_allowed};

}  // namespace

const Topic<Context> repertoire_topic{{"The characters of values", repertoire_rules}, check_repertoire};

}  // namespace cadconform::eancom
