#include "formats/eancom/reader.hpp"

#include <algorithm>
#include <utility>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/eancom/character_sets.hpp"
#include "formats/eancom/objects.hpp"
#include "formats/eancom/scanner.hpp"
#include "formats/eancom/syntax_rules.hpp"

namespace cadconform::eancom {
namespace {

constexpr std::string_view white_space = " \t\r\n\x1A";
constexpr std::size_t service_string_size = 9;
constexpr std::size_t longest_header = 512;

bool is_line_end(char byte) {
    return byte == '\r' || byte == '\n';
}

std::string_view after_white_space(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(white_space), text.size()));
}

bool is_usable(const ServiceCharacters& advice) {
    std::string chosen{advice.component, advice.element};
    for (const char optional : {advice.release, advice.repetition}) {
        chosen.append(optional == ServiceCharacters::unused ? 0 : 1, optional);
    }
    chosen.append(is_line_end(advice.terminator) ? 0 : 1, advice.terminator);
    const auto is_fit = [&](char byte) {
        return !is_letter(byte) && !is_digit(byte) && is_ascii({&byte, 1}) && byte != 0 &&
               white_space.find(byte) == std::string_view::npos && byte != advice.decimal_mark &&
               std::ranges::count(chosen, byte) == 1;
    };
    // With its blank left out, the usual string would make the line end the terminator.
    const bool lacks_blank = advice.repetition == '\'' && is_line_end(advice.terminator);
    return std::ranges::all_of(chosen, is_fit) && (advice.decimal_mark == '.' || advice.decimal_mark == ',') &&
           !lacks_blank;
}

std::optional<ServiceCharacters> implied_advice(std::string_view text) {
    return text.starts_with("UNB\x1D") ? std::optional(level_b_separators) : std::nullopt;
}

Layout layout_of(std::string_view text, char terminator) {
    std::size_t lines = 0;
    std::size_t terminated = 0;
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        lines += line.empty() ? 0U : 1U;
        terminated += line.ends_with(terminator) ? 1U : 0U;
    }
    return 3 * terminated > 2 * lines ? Layout::segment_per_line : Layout::wrapped;
}

class TransmissionReader {
public:
    TransmissionReader(const Source& source, Findings& findings)
        : source_(source), findings_(findings), rest_(source.text()) {}

    /// The first segment, read as if elements did not repeat. It says how to read the rest.
    Segment peek() && {
        read_opening();
        read_segment();
        return transmission_.segments.empty() ? Segment() : std::move(transmission_.segments.front());
    }

    Transmission read(const Segment& first) && {
        findings_.exercise(syntax::segment_unterminated, syntax::tag_malformed, syntax::release_misplaced,
                           syntax::stray_white_space);
        read_opening();
        check_reserved_character(first);
        characters_ = characters_in_force(transmission_.advice, first);
        for (; !rest_.empty(); skip_white_space()) {
            if (rest_.starts_with("UNA")) {
                read_later_service_string(first);
            } else {
                end_advice(first);
                read_segment();
            }
        }
        return std::move(transmission_);
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    void skip_white_space() {
        const std::string_view gap = take(rest_.find_first_not_of(white_space));
        if (const std::size_t at = gap.find_first_not_of("\r\n"); at != std::string_view::npos) {
            findings_.add(Fault(syntax::stray_white_space).repeated(), source_.span_of(gap.substr(at, 1)),
                          "{} between segments", gap[at] == '\x1A' ? "end mark 1A" : "blank");
        }
    }

    void read_opening() {
        skip_white_space();
        if (rest_.starts_with("UNA")) {
            first_advice_ = source_.span_of(rest_.substr(0, service_string_size));
            transmission_.advice = read_service_string();
            skip_white_space();
        } else {
            transmission_.advice = implied_advice(rest_);
        }
        characters_ = characters_in_force(transmission_.advice, {});
        layout_ = layout_of(rest_.substr(0, 16384), characters_.terminator);
    }

    std::optional<ServiceCharacters> read_service_string() {
        findings_.exercise(syntax::service_string_malformed);
        if (const auto advice = scan_service_string(rest_); advice && is_usable(*advice)) {
            take(service_string_size);
            return advice;
        }
        const std::size_t next = rest_.substr(0, 2 * service_string_size).find("UN", 3);
        std::string_view text = take(next != std::string_view::npos ? next : service_string_size);
        const Span span = transmission_.unread.emplace_back(source_.span_of(take_line(text)));
        findings_.add(syntax::service_string_malformed, span,
                      "{} does not give six distinct service characters, as \"UNA:+.? '\" does",
                      quote_at(source_, span));
        return std::nullopt;
    }

    void check_reserved_character(const Segment& first) {
        const char fifth = transmission_.advice.value_or(ServiceCharacters()).repetition;
        if (fifth != ServiceCharacters::unused && first.tag == "UNB" && is_before_version_4(first.text(1, 2))) {
            findings_.add_as(Severity::deviation, syntax::service_string_malformed, first_advice_,
                             "the fifth character of UNA is {}; syntax version {} has a blank there",
                             quote({&fifth, 1}), first.text(1, 2));
        }
    }

    void read_later_service_string(const Segment& first) {
        const Span span = source_.span_of(rest_.substr(0, service_string_size));
        const auto advice = read_service_string();
        if (!advice) {
            return;
        }
        skip_white_space();
        findings_.exercise(syntax::service_string_misplaced);
        // After UNZ it is in its place, and a UNB that does not follow is missed by another rule.
        const bool opens_interchange =
            rest_.starts_with("UNB") || (follows_interchange() && !rest_.empty() && !rest_.starts_with("UNA"));
        if (!opens_interchange || transmission_.segments.empty()) {
            transmission_.unread.emplace_back(span);
            findings_.add(Fault(syntax::service_string_misplaced).repeated(), span,
                          "UNA belongs once at the start of an interchange");
            return;
        }
        adopt(advice, first, span);
        advice_end_ = rest_.data();
    }

    bool follows_interchange() const {
        return !transmission_.segments.empty() && transmission_.segments.back().tag == "UNZ";
    }

    /// UNA holds for one interchange. The next has the defaults again, if it opens with them.
    void end_advice(const Segment& first) {
        if (follows_interchange() && rest_.data() != advice_end_ && rest_.starts_with("UNB+") &&
            scan_segment(rest_.substr(0, longest_header), {}, layout_).is_terminated) {
            adopt(std::nullopt, first, source_.span_of(rest_.substr(0, 3)));
        }
    }

    /// The writer spells all with the first set of characters, which is a loss if that cannot say the same.
    void adopt(const std::optional<ServiceCharacters>& advice, const Segment& first, Span span) {
        characters_ = characters_in_force(advice, first);
        const ServiceCharacters kept = characters_in_force(transmission_.advice, first);
        const bool can_respell =
            kept.release != ServiceCharacters::unused && kept.decimal_mark == characters_.decimal_mark &&
            (kept.repetition != ServiceCharacters::unused || characters_.repetition == ServiceCharacters::unused);
        if (characters_ != kept && !can_respell) {
            transmission_.incompatible_advice.emplace_back(span);
        }
    }

    std::string unescape(std::string_view raw) {
        std::string text;
        bool is_released = false;
        for (const char& byte : raw) {
            const auto here = [&] { return source_.span_of({&byte, 1}); };
            if (is_line_end(byte) && byte != characters_.terminator) {
                if (&byte == raw.data() || !is_line_end(*(&byte - 1))) {
                    findings_.add(Fault(syntax::stray_white_space).repeated(), here(), "line end inside a segment");
                }
            } else if (!is_released && characters_.stands_for('?', byte)) {
                is_released = true;
            } else {
                if (std::exchange(is_released, false) && !characters_.is_reserved(byte)) {
                    findings_.add(Fault(syntax::release_misplaced).repeated(), {here().begin - 1, here().begin},
                                  "release character before no service character; as text it is written twice");
                }
                text += byte;
            }
        }
        return source_.decode(text);
    }

    void read_segment() {
        const RawSegment raw = scan_segment(rest_, characters_, layout_);
        Segment segment{.origin = source_.span_of(take(raw.text.size()))};
        if (!raw.is_terminated && (rest_.empty() || !is_line_end(rest_.front()))) {
            take(rest_.size());
            transmission_.is_cut_short = true;
            transmission_.unread.push_back(segment.origin);
            findings_.add(syntax::segment_unterminated, segment.origin, "the file ends inside a segment, without {}",
                          quote({&characters_.terminator, 1}));
            return;
        }
        if (!raw.is_terminated) {
            findings_.add(Fault(syntax::segment_unterminated).repeated(), segment.origin,
                          "segment does not end with {}", quote({&characters_.terminator, 1}));
        }
        if (std::string tag = unescape(raw.values.front().text); is_tag(tag) && tag != "UNA") {
            segment.tag = std::move(tag);
            segment.values.reserve(raw.values.size() - 1);
            for (const RawValue& value : std::span(raw.values).subspan(1)) {
                segment.values.push_back({value.after, unescape(value.text), source_.span_of(value.text)});
            }
        } else {
            const Span opening = source_.span_of(raw.values.front().text);
            findings_.add(Fault(syntax::tag_malformed).repeated(), opening,
                          "segment opens with {}, where a tag of three capitals belongs", quote_at(source_, opening));
            transmission_.unread.push_back(segment.origin);
        }
        read_object_after(transmission_.segments.emplace_back(std::move(segment)));
    }

    /// Security segments may stand between UNO and its object.
    void read_object_after(Segment& segment) {
        if (const auto announced = announcement_in(segment)) {
            awaited_ = announced;
        }
        if (!awaited_) {
            return;
        }
        if (awaited_->segments_before > 0 && after_white_space(rest_).starts_with("US")) {
            --awaited_->segments_before;
            return;
        }
        const Announcement announcement = *std::exchange(awaited_, std::nullopt);
        findings_.exercise(syntax::object_length_mismatch);
        if (const auto object =
                announcement.length ? find_object(rest_, *announcement.length, characters_.element) : std::nullopt) {
            segment.object = *object;
            take(static_cast<std::size_t>(object->data() - rest_.data()) + object->size());
        } else {
            skip_object(announcement);
        }
    }

    void skip_object(const Announcement& announcement) {
        const std::string_view object = take(rest_.find(std::string(announcement.trailer) + characters_.element));
        transmission_.unread.emplace_back(source_.span_of(object));
        transmission_.is_cut_short = rest_.empty();
        // A length that UNO lacks is missed by another rule.
        if (announcement.length || announcement.header != "UNO") {
            findings_.add(
                syntax::object_length_mismatch, announcement.span, "{} announces {}, but {} after {}",
                announcement.header, announcement.length ? count_of(*announcement.length, "octet") : "no length",
                rest_.empty() ? "the file ends" : fmt::format("{} comes", announcement.trailer), object.size());
        }
    }

    const Source& source_;
    Findings& findings_;
    std::string_view rest_;
    ServiceCharacters characters_;
    Layout layout_ = Layout::wrapped;
    Transmission transmission_;
    std::optional<Announcement> awaited_;
    Span first_advice_;
    const char* advice_end_ = nullptr;  ///< Where the interchange of the last later UNA starts.
};

/// The whole text, or its segments if it may hold an object, whose octets say nothing of the encoding.
std::vector<Span> text_around_objects(const Source& source, const Segment& first) {
    const std::string_view text = source.text();
    if (is_ascii(text) || (text.find("UNP") == std::string_view::npos && text.find("USU") == std::string_view::npos)) {
        return {source.whole()};
    }
    Findings ignored(1);
    std::vector<Span> pieces;
    const Transmission transmission = TransmissionReader(source, ignored).read(first);
    pieces.reserve(transmission.segments.size());
    for (const Segment& segment : transmission.segments) {
        pieces.push_back(segment.origin);
    }
    return pieces;
}

}  // namespace

Recognition recognise(const Source& source) {
    const std::string_view head = after_white_space(source.text().substr(0, 1024));
    const auto advice = scan_service_string(head);
    const std::string_view first = advice ? after_white_space(head.substr(service_string_size)) : head;
    const ServiceCharacters characters = advice.value_or(implied_advice(head).value_or(ServiceCharacters()));
    if (first.starts_with("UNB") || first.starts_with("UNH")) {
        const RawSegment segment = scan_segment(first, characters, Layout::wrapped);
        const bool has_composite =
            std::ranges::find(segment.values, Separator::component, &RawValue::after) != segment.values.end();
        if (segment.is_terminated && segment.values.front().text.size() == 3 && has_composite &&
            is_usable(characters)) {
            return Recognition::yes;
        }
    }
    const bool has_trace = head.starts_with("UNA") || head.find("UNB+") != std::string_view::npos ||
                           head.find("UNH+") != std::string_view::npos;
    return has_trace ? Recognition::if_extension_agrees : Recognition::no;
}

Transmission read(Source& source, const Settings& settings, Findings& findings) {
    Findings ignored(1);
    const Segment first = TransmissionReader(source, ignored).peek();
    settle_encoding(source, text_around_objects(source, first), first, settings, findings);
    return TransmissionReader(source, findings).read(first);
}

}  // namespace cadconform::eancom
