#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/eancom/topics.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule header_missing{
    .id = "eancom/header-missing",
    .severity = Severity::error,
    .clause = clause::interchange,
    .summary = "An interchange opens with UNB, a group with UNG, a message with UNH and a package with UNO.",
    .why = "The receiver cannot tell who sent the segments or what kind of message they are, and refuses them.",
    .remedy = "Write the header, or move the segment into its message.",
    .reading = "Data stands in a message. Security segments may stand in any envelope; what they say is not checked.",
};

constexpr Rule trailer_missing{
    .id = "eancom/trailer-missing",
    .severity = Severity::error,
    .clause = clause::interchange,
    .summary = "A message closes with UNT, a package with UNP, a group with UNE and an interchange with UNZ.",
    .why = "Without the trailer the receiver cannot know that it has everything, and refuses the interchange.",
    .remedy = "Write the trailer. If the file was cut short, export or copy it again.",
};

constexpr Rule envelope_empty{
    .id = "eancom/envelope-empty",
    .severity = Severity::error,
    .clause = clause::interchange,
    .summary = "An interchange or group holds at least one message, and a message at least one segment of data.",
    .why = "Nothing is ordered, although the transfer seems to have worked.",
    .remedy = "Export the order again.",
};

constexpr Rule groups_mixed{
    .id = "eancom/groups-mixed",
    .severity = Severity::error,
    .clause = clause::interchange,
    .summary = "Either all messages of an interchange are in groups or none is.",
    .why = "UNZ counts either groups or messages, so no count can be right.",
    .remedy = "Put every message between a UNG and a UNE, or leave these segments out.",
};

constexpr Rule group_type_mismatch{
    .id = "eancom/group-type-mismatch",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "The messages of a group have the type and the version that UNG gives.",
    .why = "The receiver hands the whole group to the program for that type.",
    .remedy = "Put each type of message in a group of its own.",
};

constexpr Rule count_mismatch{
    .id = "eancom/count-mismatch",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "UNT counts the segments of its message, UNE the messages of its group, and UNZ the messages or groups.",
    .why = "The receiver concludes that something was lost on the way, and refuses the message.",
    .remedy = "Write the count that the finding gives, unless segments really are missing.",
    .reading = "The count in UNT includes UNH and UNT. A package counts as a message, and UNP counts the octets of its "
               "object. What is encrypted is not counted.",
};

constexpr Rule reference_mismatch{
    .id = "eancom/reference-mismatch",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "A trailer repeats the reference of its header.",
    .why = "The receiver concludes that the start and the end belong to different transfers.",
    .remedy = "Copy the reference from the header.",
};

constexpr Rule reference_repeated{
    .id = "eancom/reference-repeated",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "The messages of an interchange or group differ in their references, and so do groups.",
    .why = "An acknowledgement cannot say which one it means, and the second may be dropped as a duplicate.",
    .remedy = "Number them from 1.",
};

bool is_unread(const Segment& segment) {
    return segment.tag.empty();
}

/// Whether another fault makes it uncertain what the envelope holds.
bool is_damaged(const Envelope& envelope) {
    return envelope.has_unread_segment() || std::ranges::any_of(envelope.members, [](const Envelope& member) {
               return member.header() == nullptr || is_damaged(member);
           });
}

/// Whether its own content is encrypted, and not only that of a member.
bool is_encrypted(const Envelope& envelope) {
    return envelope.members.empty() && envelope.has_encrypted_data();
}

const Value* reference_in_header(const Envelope& envelope) {
    const Segment* header = envelope.header();
    return header != nullptr ? header->find(envelope.level >= Level::message ? 1 : 5) : nullptr;
}

/// The member that breaks off together with an envelope that has no trailer.
const Envelope* unclosed_member(const Envelope& envelope) {
    const Envelope* last = envelope.members.empty() ? nullptr : &envelope.members.back();
    return last != nullptr && last->trailer() == nullptr && &last->segments.back() == &envelope.segments.back()
               ? last
               : nullptr;
}

/// A segment that could not be read may have been the header or trailer that is missed next, so that is not reported.
class EnvelopeCheck {
public:
    EnvelopeCheck(const Transmission& transmission, Findings& findings)
        : transmission_(transmission), findings_(findings) {}

    /// `is_end_told` says that a finding on an envelope around this one names its missing trailer too.
    void check(const Envelope& envelope, bool is_end_told = false) {
        if (envelope.header() == nullptr) {
            report_missing_header(envelope);
        } else if (envelope.trailer() == nullptr && !std::exchange(is_end_told, true)) {
            report_missing_trailers(envelope);
        }
        for (const Envelope& member : envelope.members) {
            check(member, is_end_told && &member == unclosed_member(envelope));
        }
        check_member_references(envelope);
        if (envelope.level == Level::group && envelope.header() != nullptr) {
            check_member_types(envelope);
        }
        const bool is_countable = !is_damaged(envelope) && check_mixing(envelope);
        if (envelope.header() != nullptr && envelope.trailer() != nullptr) {
            if (envelope.level == Level::package) {
                check_length(envelope);
            } else if (is_countable && !is_encrypted(envelope)) {
                check_count(envelope);
            }
            check_reference(envelope);
        }
    }

private:
    void report_missing_header(const Envelope& envelope) {
        const Segment& first = envelope.segments.front();
        const bool is_told_by_member = !envelope.members.empty() && envelope.members.front().header() == nullptr;
        const bool follows_unread = &first != transmission_.segments.data() && is_unread(*std::prev(&first));
        if (!is_told_by_member && !follows_unread) {
            findings_.add(header_missing, first.origin, "{} stands outside any {}; {} must come before it", first.tag,
                          level_names[envelope.level], header_tags[envelope.level]);
        }
    }

    void report_missing_trailers(const Envelope& envelope) {
        const Segment& last = envelope.segments.back();
        if (is_unread(last) || (transmission_.is_cut_short && &last == &transmission_.segments.back())) {
            return;
        }
        std::vector<std::string_view> trailers;
        for (const Envelope* each = &envelope; each != nullptr; each = unclosed_member(*each)) {
            if (each->header() != nullptr) {
                trailers.insert(trailers.begin(), trailer_tags[each->level]);
            }
        }
        findings_
            .add(trailer_missing, last.origin, "the {} ends without {}", level_names[envelope.level],
                 fmt::to_string(fmt::join(trailers, " and ")))
            .related(envelope.header()->origin, "it opens here");
    }

    /// Says whether its members are all groups, or none is.
    bool check_mixing(const Envelope& envelope) {
        if (envelope.members.empty()) {
            return true;
        }
        findings_.exercise(groups_mixed);
        const auto before_odd = std::ranges::adjacent_find(
            envelope.members, std::not_equal_to(), [](const Envelope& member) { return member.level == Level::group; });
        if (before_odd != envelope.members.end()) {
            findings_.add(groups_mixed, std::next(before_odd)->segments.front().origin,
                          "the interchange holds both groups and messages outside them");
        }
        return before_odd == envelope.members.end();
    }

    void check_member_references(const Envelope& envelope) {
        std::map<std::pair<Level, std::string_view>, Span> seen;
        for (const Envelope& member : envelope.members) {
            const Value* reference = reference_in_header(member);
            if (reference == nullptr) {
                continue;
            }
            findings_.exercise(reference_repeated);
            const auto [earlier, is_new] = seen.try_emplace({member.level, reference->text}, reference->origin);
            if (!is_new) {
                findings_
                    .add(reference_repeated, reference->origin, "{} reference {} is already in use",
                         level_names[member.level], quote(reference->text))
                    .related(earlier->second, "first here");
            }
        }
    }

    void check_member_types(const Envelope& group) {
        for (const Envelope& member : group.members) {
            if (member.level == Level::message && member.header() != nullptr) {
                check_same("type", member.header()->find(2, 1), group.header()->find(1));
                check_same("version", member.header()->find(2, 2), group.header()->find(7));
            }
        }
    }

    void check_same(std::string_view what, const Value* own, const Value* groups) {
        if (own == nullptr || groups == nullptr) {
            return;
        }
        findings_.exercise(group_type_mismatch);
        if (own->text != groups->text) {
            findings_
                .add(Fault(group_type_mismatch).repeated(Counted::places).for_each(what), own->origin,
                     "the message has the {} {}, but its group has {}", what, quote(own->text), quote(groups->text))
                .related(groups->origin, "the group's header");
        }
    }

    void check_length(const Envelope& package) {
        const auto before_object =
            std::ranges::find_if(package.segments, [](const Segment& each) { return each.object.has_value(); });
        const auto declared = parse_integer(package.trailer()->text(1));
        if (before_object == package.segments.end() || !declared || *declared < 0 || is_encrypted(package)) {
            return;
        }
        findings_.exercise(count_mismatch);
        if (const std::size_t actual = before_object->object->size(); std::cmp_not_equal(*declared, actual)) {
            findings_
                .add(count_mismatch, package.trailer()->find(1)->origin, "UNP counts {}, but the object has {}",
                     *declared, count_of(actual, "octet"))
                .related(package.header()->origin, "it opens here");
        }
    }

    void check_count(const Envelope& envelope) {
        findings_.exercise(envelope_empty, count_mismatch);
        const Segment& trailer = *envelope.trailer();
        const bool is_message = envelope.level == Level::message;
        const std::size_t actual = is_message ? envelope.segments.size() : envelope.members.size();
        const auto declared = parse_integer(trailer.text(1));
        if (actual == (is_message ? 2U : 0U)) {
            findings_.add(envelope_empty, envelope.header()->origin, "the {} is empty", level_names[envelope.level]);
        } else if (declared && *declared >= 0 && std::cmp_not_equal(*declared, actual)) {
            findings_
                .add(count_mismatch, trailer.find(1)->origin, "{} counts {}, but the {} has {}", trailer.tag, *declared,
                     level_names[envelope.level],
                     count_of(actual, is_message
                                          ? "segment"
                                          : level_names[std::min(envelope.members.front().level, Level::message)]))
                .related(envelope.header()->origin, "it opens here");
        }
    }

    void check_reference(const Envelope& envelope) {
        const Value* opening = reference_in_header(envelope);
        const Value* closing = envelope.trailer()->find(2);
        if (opening == nullptr || closing == nullptr) {
            return;
        }
        findings_.exercise(reference_mismatch);
        if (opening->text != closing->text) {
            findings_
                .add(reference_mismatch, closing->origin, "{} has the reference {}, but {} has {}",
                     trailer_tags[envelope.level], quote(closing->text), header_tags[envelope.level],
                     quote(opening->text))
                .related(opening->origin, "the header's reference");
        }
    }

    const Transmission& transmission_;
    Findings& findings_;
};

void check_envelope(const Context& context, Findings& findings) {
    const Transmission& transmission = context.transmission;
    findings.exercise(header_missing, trailer_missing);
    if (transmission.segments.empty() && transmission.unread.empty()) {
        findings.add(header_missing, {}, "the file has no segment; an interchange opens with UNB");
    }
    for (const Envelope& interchange : context.interchanges) {
        EnvelopeCheck(transmission, findings).check(interchange);
    }
}

constexpr std::array envelope_rules{
    &header_missing,      &trailer_missing, &envelope_empty,     &groups_mixed,
    &group_type_mismatch, &count_mismatch,  &reference_mismatch, &reference_repeated,
};

}  // namespace

const Topic<Context> envelope_topic{{"Interchanges, groups and messages", envelope_rules}, check_envelope};

}  // namespace cadconform::eancom
