#include <algorithm>
#include <map>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/eancom/topics.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule header_missing{
    .id = "eancom/header-missing",
    .severity = Severity::error,
    .clause = clause::interchange,
    .summary = "An interchange opens with UNB, a group with UNG and a message with UNH; data stands in a message.",
    .why = "The receiver cannot tell who sent the segments or what kind of message they are, and refuses them.",
    .remedy = "Write the header, or move the segment into its message.",
};

constexpr Rule trailer_missing{
    .id = "eancom/trailer-missing",
    .severity = Severity::error,
    .clause = clause::interchange,
    .summary = "A message closes with UNT, a group with UNE and an interchange with UNZ.",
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

constexpr Rule count_mismatch{
    .id = "eancom/count-mismatch",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "UNT counts the segments of its message, UNE the messages of its group, and UNZ the messages or groups.",
    .why = "The receiver concludes that something was lost on the way, and refuses the message.",
    .remedy = "Write the count that the finding gives, unless segments really are missing.",
    .reading = "The count in UNT includes UNH and UNT.",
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

struct Level {
    std::string_view header;
    std::string_view trailer;
    std::string_view noun;
    std::size_t reference_element;
};

constexpr std::size_t interchange_level = 0;
constexpr std::size_t message_level = 2;
constexpr std::array levels{
    Level{"UNB", "UNZ", "interchange", 5},
    Level{"UNG", "UNE", "group", 5},
    Level{"UNH", "UNT", "message", 1},
};

/// An interchange, group or message whose trailer has not come yet.
struct Envelope {
    std::size_t level;
    const Segment* header = nullptr;  ///< Null if it is missing.
    std::size_t count = 0;            ///< Of the segments, messages or groups directly in it.
    std::string_view counted;
    bool is_damaged = false;  ///< Another fault makes its count uncertain.
    std::map<std::string_view, Span> references;
};

class EnvelopeCheck {
public:
    explicit EnvelopeCheck(Findings& findings) : findings_(findings) {}

    void take(const Segment& segment) {
        if (segment.tag.empty()) {
            mark_damaged();
        } else if (const auto* opened = std::ranges::find(levels, segment.tag, &Level::header);
                   opened != levels.end()) {
            take_header(static_cast<std::size_t>(opened - levels.begin()), segment);
        } else if (const auto* closed = std::ranges::find(levels, segment.tag, &Level::trailer);
                   closed != levels.end()) {
            take_trailer(static_cast<std::size_t>(closed - levels.begin()), segment);
        } else {
            take_data(segment);
        }
        previous_ = &segment;
    }

    /// Ends the envelopes of this level and deeper, which have had no trailer.
    void abandon(std::size_t level) {
        std::vector<std::string_view> trailers;
        Envelope outermost{};
        for (; !open_.empty() && open_.back().level >= level; open_.pop_back()) {
            if (open_.back().header == nullptr) {
                mark_damaged();
            } else {
                outermost = {open_.back().level, open_.back().header};
                trailers.push_back(levels.at(outermost.level).trailer);
            }
        }
        if (outermost.header != nullptr && !follows_unread()) {
            findings_
                .add(trailer_missing, previous_->origin, "the {} ends without {}", levels.at(outermost.level).noun,
                     fmt::to_string(fmt::join(trailers, " and ")))
                .related(outermost.header->origin, "it opens here");
        }
    }

private:
    /// A segment that could not be read may have been the header or trailer that is missed next.
    bool follows_unread() const { return previous_ != nullptr && previous_->tag.empty(); }

    void mark_damaged() {
        for (Envelope& envelope : open_) {
            envelope.is_damaged = true;
        }
    }

    void report_missing_header(std::size_t level, const Segment& segment) {
        if (!follows_unread()) {
            findings_.add(header_missing, segment.origin, "{} stands outside any {}; {} must come before it",
                          segment.tag, levels.at(level).noun, levels.at(level).header);
        }
    }

    void take_header(std::size_t level, const Segment& segment) {
        abandon(level);
        if (level != interchange_level) {
            if (open_.empty()) {
                report_missing_header(interchange_level, segment);
                open_.push_back({.level = interchange_level, .is_damaged = follows_unread()});
            }
            enrol(levels.at(level), segment, open_.back());
        }
        open_.push_back({level, &segment});
    }

    void enrol(const Level& level, const Segment& header, Envelope& parent) {
        findings_.exercise(groups_mixed, reference_repeated);
        if (parent.count++ == 0) {
            parent.counted = level.noun;
        } else if (parent.counted != level.noun && !parent.is_damaged) {
            findings_.add(groups_mixed, header.origin, "the interchange holds both groups and messages outside them");
            parent.is_damaged = true;
        }
        const Value* reference = header.find(level.reference_element);
        if (reference == nullptr || parent.counted != level.noun) {
            return;
        }
        if (const auto [earlier, is_new] = parent.references.try_emplace(reference->text, reference->origin); !is_new) {
            findings_
                .add(reference_repeated, reference->origin, "{} reference {} is already in use", level.noun,
                     quote(reference->text))
                .related(earlier->second, "first here");
        }
    }

    void take_data(const Segment& segment) {
        if (open_.empty() || open_.back().level != message_level) {
            report_missing_header(message_level, segment);
            if (open_.empty()) {
                open_.push_back({interchange_level});
            }
            open_.push_back({message_level});
            mark_damaged();
        }
        ++open_.back().count;
    }

    void take_trailer(std::size_t level, const Segment& segment) {
        abandon(level + 1);
        if (open_.empty() || open_.back().level != level) {
            report_missing_header(level, segment);
            mark_damaged();
            return;
        }
        check_count(open_.back(), segment);
        check_reference(open_.back(), segment);
        open_.pop_back();
    }

    void check_count(const Envelope& envelope, const Segment& trailer) {
        if (envelope.is_damaged || envelope.header == nullptr) {
            return;
        }
        findings_.exercise(envelope_empty, count_mismatch);
        const std::string_view noun = levels.at(envelope.level).noun;
        const bool is_message = envelope.level == message_level;
        const std::size_t actual = envelope.count + (is_message ? 2 : 0);
        const auto declared = parse_integer(trailer.text(1));
        if (envelope.count == 0) {
            findings_.add(envelope_empty, envelope.header->origin, "the {} is empty", noun);
        } else if (declared && *declared >= 0 && static_cast<std::size_t>(*declared) != actual) {
            findings_
                .add(count_mismatch, trailer.find(1)->origin, "{} counts {}, but the {} has {}", trailer.tag, *declared,
                     noun, count_of(actual, is_message ? "segment" : envelope.counted))
                .related(envelope.header->origin, "it opens here");
        }
    }

    void check_reference(const Envelope& envelope, const Segment& trailer) {
        const Level& level = levels.at(envelope.level);
        const Value* opening = envelope.header != nullptr ? envelope.header->find(level.reference_element) : nullptr;
        const Value* closing = trailer.find(2);
        if (opening == nullptr || closing == nullptr) {
            return;
        }
        findings_.exercise(reference_mismatch);
        if (opening->text != closing->text) {
            findings_
                .add(reference_mismatch, closing->origin, "{} has the reference {}, but {} has {}", level.trailer,
                     quote(closing->text), level.header, quote(opening->text))
                .related(opening->origin, "the header's reference");
        }
    }

    Findings& findings_;
    std::vector<Envelope> open_;  ///< The outermost first.
    const Segment* previous_ = nullptr;
};

void check_envelope(const Transmission& transmission, Findings& findings) {
    findings.exercise(header_missing, trailer_missing);
    if (transmission.segments.empty() && transmission.unread.empty()) {
        findings.add(header_missing, {}, "the file has no segment; an interchange opens with UNB");
    }
    EnvelopeCheck check(findings);
    for (const Segment& segment : transmission.segments) {
        check.take(segment);
    }
    if (!transmission.is_cut_short) {
        check.abandon(interchange_level);
    }
}

constexpr std::array envelope_rules{
    &header_missing, &trailer_missing,    &envelope_empty,     &groups_mixed,
    &count_mismatch, &reference_mismatch, &reference_repeated,
};

}  // namespace

const Topic<Transmission> envelope_topic{{"Interchanges, groups and messages", envelope_rules}, check_envelope};

}  // namespace cadconform::eancom
