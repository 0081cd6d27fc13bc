#include "formats/cldata/comparison.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "core/text/text.hpp"
#include "formats/cldata/listing.hpp"
#include "formats/cldata/walk.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::size_t most_differences = 1000;

/// How many steps may be passed over to find where two programs agree again, and how many such trials a comparison
/// may make before it looks only close by.
constexpr std::size_t far_reach = 2000;
constexpr std::size_t near_reach = 8;
constexpr std::size_t trial_budget = 8'000'000;

/// A step with all that it needs to outlive the walk's next.
struct KeptStep {
    Step step;
    Record record;
    Move move;
    Arc arc;
    Command command;
};

/// The steps that matter, with a view ahead.
class StepQueue {
public:
    explicit StepQueue(const Program& program) : walk_(program) {}

    /// Null past the end.
    const KeptStep* peek(std::size_t ahead) {
        while (ahead >= steps_.size()) {
            const auto step = walk_.next();
            if (!step) {
                return nullptr;
            }
            if (matters(*step)) {
                steps_.push_back({*step, walk_.record(), walk_.move(), walk_.arc(),
                                  step == Step::command ? walk_.command() : Command{}});
            }
        }
        return &steps_[ahead];
    }

    void pop() { steps_.pop_front(); }

private:
    /// MULTAX shows in the moves, and an aid in the arc.
    bool matters(Step step) const {
        const Record& record = walk_.record();
        if (step == Step::other) {
            return record.type() != record_type::input_sequence && !record.is(record_type::mode, subtype::multax);
        }
        return step == Step::command ? walk_.command().effect() != Effect::aid : !record.is_unread();
    }

    Walk walk_;
    std::deque<KeptStep> steps_;
};

std::string told(const KeptStep& kept) {
    const Move& move = kept.move;
    const Circle& circle = kept.arc.circle;
    switch (kept.step) {
        case Step::command: return quote(kept.command.statement());
        case Step::circle:
            return fmt::format("the circle of radius {} about {} with the axis {}", shown(circle.radius),
                               shown(circle.centre), shown(circle.axis));
        case Step::move: {
            const auto sweep = move.course == Course::arc ? move.sweep_on(kept.arc) : std::nullopt;
            return fmt::format("{}{} {}{}{}", move.is_rapid && move.continues ? "the rapid " : "",
                               move_kind_names[move.kind], shown(move.given),
                               move.tool_axis ? " with the tool axis " + shown(*move.tool_axis) : "",
                               sweep ? fmt::format(" through {} degrees", shown(to_degrees(*sweep))) : "");
        }
        default:
            return kept.record.type() == record_type::end ? "FINI"
                                                          : "the record " + quote(listed_words(kept.record, 2));
    }
}

class Comparison {
public:
    Comparison(const Program& first, const Program& second, const Tolerances& tolerances, Differences& differences)
        : first_(first), second_(second), tolerances_(tolerances), differences_(&differences) {}

    void run() {
        while (first_.peek(0) != nullptr || second_.peek(0) != nullptr) {
            if (agree_at(0, 0)) {
                first_.pop();
                second_.pop();
            } else if (differences_->listed().size() < most_differences) {
                const auto [in_first, in_second] = find_agreement();
                report(in_first, in_second);
            } else {
                differences_->add(place_of(first_.peek(0)), place_of(second_.peek(0)),
                                  "the programs differ from here on too");
                return;
            }
        }
    }

private:
    static std::optional<Span> place_of(const KeptStep* kept) {
        return kept != nullptr ? std::optional(kept->record.span()) : std::nullopt;
    }

    bool same(double left, double right) const {
        return left == right || std::abs(left - right) <= tolerances_.comparison ||
               (std::isnan(left) && std::isnan(right));
    }

    bool same(Point3 left, Point3 right) const {
        return same(left.x, right.x) && same(left.y, right.y) && same(left.z, right.z);
    }

    bool same(const Command& left, const Command& right) const {
        const auto same_element = [&](const Element& one, const Element& other) {
            return one.number && other.number ? same(*one.number, *other.number)
                                              : one.number == other.number && one.text == other.text;
        };
        return left.major.text == right.major.text && std::ranges::equal(left.elements, right.elements, same_element);
    }

    /// A word that is absent, zero or blank says nothing, whichever it is.
    bool same(const Record& left, const Record& right) const {
        for (std::size_t number = 2; number <= std::max(left.size(), right.size()); ++number) {
            if (left.is_null(number) && right.is_null(number)) {
                continue;
            }
            if (number > left.size() || !right.has(number, left[number].type()) ||
                !(left.has(number, WordType::text) ? left.text(number) == right.text(number)
                                                   : same(left.real(number), right.real(number)))) {
                return false;
            }
        }
        return true;
    }

    /// Unless one declares its angle, the circles and points settle it.
    bool same_sweep(const KeptStep& left, const KeptStep& right) const {
        if (left.move.course != Course::arc || (!left.arc.sweep && !right.arc.sweep)) {
            return true;
        }
        const auto one = left.move.sweep_on(left.arc);
        const auto other = right.move.sweep_on(right.arc);
        if (!one || !other) {
            return one.value_or(0) + other.value_or(0) <= 2 * pi;
        }
        return std::abs((*one - *other) * left.arc.circle.radius) <= tolerances_.position;
    }

    /// A RAPID is a step of its own, which leaves only how far it reaches to compare.
    static bool same_pace(const Move& left, const Move& right) {
        return left.continues == right.continues || left.is_rapid == right.is_rapid;
    }

    /// Version 0.1 kept a CUTTER that ends in a comma as a literal record.
    bool spells_cutter(const KeptStep& literal, const KeptStep& cutter) const {
        const std::span<const Element> values = literal.command.numbers_after({});
        std::size_t number = 4;
        return literal.command.major.text == "CUTTER" && cutter.record.is(record_type::cutting, subtype::cutter) &&
               values.size() == cutter_values && std::ranges::all_of(values, [&](const Element& value) {
                   return same(*value.number, cutter.record.real(number++));
               });
    }

    bool same(const KeptStep& left, const KeptStep& right) const {
        constexpr Point3 upright{0, 0, 1};
        if (left.step != right.step) {
            return spells_cutter(left, right) || spells_cutter(right, left);
        }
        switch (left.step) {
            case Step::command: return same(left.command, right.command);
            case Step::circle:
                return same(left.arc.circle.centre, right.arc.circle.centre) &&
                       same(left.arc.circle.axis, right.arc.circle.axis) &&
                       same(left.arc.circle.radius, right.arc.circle.radius);
            case Step::move:
                return left.move.kind == right.move.kind && same_pace(left.move, right.move) &&
                       same(left.move.given, right.move.given) &&
                       same(left.move.tool_axis.value_or(upright), right.move.tool_axis.value_or(upright)) &&
                       (left.move.course == Course::arc) == (right.move.course == Course::arc) &&
                       same_sweep(left, right);
            default: return same(left.record, right.record);
        }
    }

    bool agree_at(std::size_t in_first, std::size_t in_second) {
        const KeptStep* left = first_.peek(in_first);
        const KeptStep* right = second_.peek(in_second);
        return left != nullptr && right != nullptr ? same(*left, *right) : left == right;
    }

    /// The fewest steps to pass over in each. A lone match far ahead is chance, since commands repeat.
    std::pair<std::size_t, std::size_t> find_agreement() {
        for (std::size_t total = 1; total <= (trials_ < trial_budget ? far_reach : near_reach); ++total) {
            trials_ += total;
            for (std::size_t skipped = 0; skipped <= total; ++skipped) {
                if (agree_at(skipped, total - skipped) && (total <= 2 || agree_at(skipped + 1, total - skipped + 1))) {
                    return {skipped, total - skipped};
                }
            }
        }
        return {1, 1};
    }

    void report(std::size_t in_first, std::size_t in_second) {
        for (std::size_t index = 0; index < std::max(in_first, in_second); ++index) {
            const KeptStep* left = index < in_first ? first_.peek(0) : nullptr;
            const KeptStep* right = index < in_second ? second_.peek(0) : nullptr;
            if (left != nullptr && right != nullptr) {
                if (!same(*left, *right)) {
                    differences_->add(place_of(left), place_of(right), "{} becomes {}", told(*left), told(*right));
                }
            } else if (left != nullptr) {
                differences_->add(place_of(left), std::nullopt, "{} is removed", told(*left));
            } else if (right != nullptr) {
                differences_->add(std::nullopt, place_of(right), "{} is added", told(*right));
            }
            if (left != nullptr) {
                first_.pop();
            }
            if (right != nullptr) {
                second_.pop();
            }
        }
    }

    StepQueue first_;
    StepQueue second_;
    Tolerances tolerances_;
    Differences* differences_;
    std::size_t trials_ = 0;
};

}  // namespace

void compare_programs(const Program& first, const Program& second, const Tolerances& tolerances,
                      Differences& differences) {
    Comparison(first, second, tolerances, differences).run();
}

}  // namespace cadconform::cldata
