#include <algorithm>
#include <utility>

#include "core/text/text.hpp"
#include "formats/eancom/scanner.hpp"
#include "rules/eancom/table_cursor.hpp"
#include "rules/eancom/topics.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule message_not_checked{
    .id = "eancom/message-not-checked",
    .severity = Severity::note,
    .clause = clause::segment_table,
    .summary = "A message is held against its table if it is ORDERS or ORDRSP of D.96A, D.97A or D.01B.",
    .why = "Of any other message, and of encrypted ones, only the envelope is checked: the verdict says nothing of "
           "their segments and values.",
    .remedy = "If UNH is meant to name one of these, correct it.",
};

constexpr Rule segment_unknown{
    .id = "eancom/segment-unknown",
    .severity = Severity::error,
    .clause = clause::segment_table,
    .summary = "An order has only the segments of its table.",
    .why = "The receiver refuses the order, or drops the segment and with it a quantity or an article.",
    .remedy = "Correct the tag, or name the release that has the segment in UNH.",
};

constexpr Rule segment_missing{
    .id = "eancom/segment-missing",
    .severity = Severity::error,
    .clause = clause::segment_table,
    .summary = "An order has BGM, DTM and UNS, and each of its groups has the segment that opens it.",
    .why = "The receiver refuses the order, or adds the data to the line or party before.",
    .remedy = "Write the segment that the finding names.",
};

constexpr Rule segment_misplaced{
    .id = "eancom/segment-misplaced",
    .severity = Severity::error,
    .clause = clause::segment_table,
    .summary = "The segments of an order come in the order of its table.",
    .why = "Only its place says what a segment belongs to, so the receiver refuses the order.",
    .remedy = "Move the segment. In a line the order is LIN, PIA, IMD, MEA, QTY, DTM, MOA, FTX, PRI, RFF.",
    .reading = "A segment that does not fit may be misplaced, or another may be missing. The finding gives the "
               "explanation under which most of the next segments fit.",
};

constexpr Rule segment_too_often{
    .id = "eancom/segment-too-often",
    .severity = Severity::error,
    .clause = clause::segment_table,
    .summary = "No segment or group comes more often than the table allows.",
    .why = "The receiver refuses the order, or drops the further ones.",
    .remedy = "Remove the segment, or agree on a release that allows more.",
};

/// A segment that the table has.
struct Step {
    const Segment* segment;
    bool follows_unknown;  ///< The one before it has a faulty tag, and may have been meant as any segment.
};

std::vector<Step> steps_of(const Message& message, Findings& findings) {
    std::vector<Step> steps;
    bool follows_unknown = false;
    for (const Segment& segment : message.envelope.segments.subspan(1)) {
        if (message.table->has(segment.tag)) {
            steps.push_back({&segment, std::exchange(follows_unknown, false)});
        } else if (!is_security_tag(segment.tag)) {
            follows_unknown = true;
            if (!segment.tag.empty()) {
                findings.add(Fault(segment_unknown).repeated(Counted::places).for_each(segment.tag), segment.origin,
                             "{} has no segment {}", message.name, segment.tag);
            }
        }
    }
    return steps;
}

/// One explanation for a segment that does not fit, and where the table goes on under it.
struct Repair {
    TableCursor cursor;
    std::vector<std::string_view> missing;  ///< Empty if the segment or the one before it is misplaced.
};

class TableCheck {
public:
    TableCheck(const Message& message, Findings& findings)
        : message_(message), findings_(findings), cursor_(message.table->positions), earlier_(cursor_) {}

    void check(std::span<const Step> steps) {
        for (const Segment* previous = &message_.header(); !steps.empty(); steps = steps.subspan(1)) {
            const Segment& segment = *steps.front().segment;
            auto next = cursor_.after(segment.tag);
            next = next ? next : after_too_many(segment);
            earlier_ = std::exchange(cursor_, next ? *next : repair(steps, *previous));
            previous = &segment;
        }
    }

private:
    std::optional<TableCursor> after_too_many(const Segment& segment) {
        const auto move = cursor_.move_to(segment.tag, TableCursor::Counts::ignored);
        if (!move || !move->passed.empty()) {
            return std::nullopt;
        }
        if (const std::size_t most = move->position->most; move->count == most + 1) {
            findings_.add(segment_too_often, segment.origin, "this is {} number {} in a row; {} allows {} here",
                          segment.tag, move->count, message_.name, most);
        }
        return move->cursor;
    }

    /// The likelier ones come first.
    std::vector<Repair> repairs_for(const Step& step) const {
        const std::string& tag = step.segment->tag;
        std::vector<Repair> repairs;
        if (auto move = cursor_.move_to(tag)) {
            repairs.push_back({move->cursor, std::move(move->passed)});
        }
        const auto first_misplaced = static_cast<std::ptrdiff_t>(repairs.size());
        for (const std::string_view opener : cursor_.groups_ahead()) {
            const auto opened = cursor_.after(opener);
            if (const auto inside = opened ? opened->after(tag) : std::nullopt) {
                repairs.push_back({*inside, {opener}});
            }
        }
        repairs.insert(step.follows_unknown ? repairs.end() : repairs.begin() + first_misplaced,
                       {Repair{cursor_}, Repair{earlier_.after(tag).value_or(cursor_)}});
        return repairs;
    }

    static std::size_t count_fitting(TableCursor cursor, std::span<const Step> steps) {
        constexpr std::size_t looked_at = 8;
        std::size_t count = 0;
        for (; count < std::min(steps.size(), looked_at); ++count) {
            const auto next = cursor.after(steps[count].segment->tag);
            if (!next) {
                break;
            }
            cursor = *next;
        }
        return count;
    }

    TableCursor repair(std::span<const Step> steps, const Segment& previous) {
        const Step& step = steps.front();
        const Segment& segment = *step.segment;
        const Repair best = std::ranges::max(
            repairs_for(step), {}, [&](const Repair& each) { return count_fitting(each.cursor, steps.subspan(1)); });
        if (best.missing.empty()) {
            const std::string pair = previous.tag + segment.tag;
            findings_
                .add(Fault(segment_misplaced).repeated(Counted::places).for_each(pair), segment.origin,
                     "in {}, {} cannot follow {} here", message_.name, segment.tag, previous.tag)
                .related(previous.origin, "the segment before");
        } else if (!step.follows_unknown) {
            const std::string listed = fmt::to_string(fmt::join(best.missing, " and "));
            findings_.add(Fault(segment_missing).repeated(Counted::places).for_each(listed), segment.origin,
                          "{} needs {} before this {}", message_.name, listed, segment.tag);
        }
        return best.cursor;
    }

    const Message& message_;
    Findings& findings_;
    TableCursor cursor_;
    TableCursor earlier_;  ///< Before the last segment.
};

void note_encrypted(const Transmission& transmission, Findings& findings) {
    for (const Segment& segment : transmission.segments) {
        if (segment.tag == "USD") {
            findings.add(Fault(message_not_checked).repeated(Counted::places), segment.origin,
                         "only the envelope was checked, since the content is encrypted");
        }
    }
}

void check_segment_tables(const Context& context, Findings& findings) {
    if (context.scope == Scope::messages) {
        note_encrypted(context.transmission, findings);
    }
    for (const Message& message : context.messages) {
        if (message.table != nullptr) {
            findings.exercise(message_not_checked, segment_unknown, segment_missing, segment_misplaced,
                              segment_too_often);
            TableCheck(message, findings).check(steps_of(message, findings));
        } else if (const Value* type = message.header().find(2)) {
            findings.add(Fault(message_not_checked).repeated(Counted::places).for_each(message.name), type->origin,
                         "only the envelope of {} was checked; segments and values are checked for ORDERS and ORDRSP "
                         "of D.96A, D.97A and D.01B",
                         message.name);
        }
    }
}

constexpr std::array segment_table_rules{
    &message_not_checked, &segment_unknown, &segment_missing, &segment_misplaced, &segment_too_often,
};

}  // namespace

const Topic<Context> segment_table_topic{{"Segments of an order", segment_table_rules}, check_segment_tables};

}  // namespace cadconform::eancom
