// Entities of both files are sorted into classes of equals, children before parents, so that a pointer can be compared
// by the class of its target. What is left over in one file is paired with a leftover of the same type in the other,
// and the two then share a class: a changed line does not also change the curve that holds it.

#include "formats/iges/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "core/text/text.hpp"
#include "formats/iges/compared_file.hpp"

namespace cadconform::iges {
namespace {

/// How many classes with nearly the same key an entity is tried against. It bounds the work on look-alikes.
constexpr std::size_t most_candidates = 32;

/// Past this many changed values, an entity's other changes are only counted.
constexpr std::size_t most_changes_listed = 3;

/// An entity of either file, reduced to what it is compared by.
struct Specimen {
    std::size_t side = 0;
    const Entity* entity = nullptr;
    std::string exact;  ///< All but its reals.
    std::vector<double> reals;
    double key = 0;  ///< A weighted mean of the reals, so equals have keys within the tolerance.
};

class Comparison {
public:
    Comparison(const File& first, const File& second, double tolerance, Differences& differences)
        : sides_{ComparedFile(first), ComparedFile(second)}, tolerance_(tolerance), differences_(differences) {}

    void run() {
        const std::array levels{sides_[0].levels(), sides_[1].levels()};
        for (std::size_t height = 0; height < std::max(levels[0].size(), levels[1].size()); ++height) {
            std::vector<Specimen> specimens;
            for (std::size_t side = 0; side < 2; ++side) {
                if (height < levels[side].size()) {
                    for (const Entity* entity : levels[side][height]) {
                        specimens.push_back(specimen_of(side, *entity));
                    }
                }
            }
            pair_leftovers(classify(specimens));
        }
    }

private:
    using Leftovers = std::map<int, std::array<std::vector<const Entity*>, 2>>;

    Specimen specimen_of(std::size_t side, const Entity& entity) {
        Specimen specimen{side, &entity};
        const std::vector<Datum> data = sides_[side].data_of(entity);
        for (const Datum& datum : data) {
            if (datum.sort == Datum::Sort::real) {
                const double weight = 1 / (1 + std::fmod(static_cast<double>(specimen.reals.size()) * 0.618, 1.0));
                specimen.key += datum.number * weight / static_cast<double>(data.size());
                specimen.reals.push_back(datum.number);
                specimen.exact += ';';
            } else {
                specimen.exact += fmt::format("{},{},{}H{}", datum.number + 0.0, sides_[side].identity_of(datum),
                                              datum.text.size(), datum.text);
            }
        }
        return specimen;
    }

    bool agree(double first, double second) const { return std::abs(first - second) <= tolerance_; }

    Leftovers classify(std::vector<Specimen>& specimens) {
        std::ranges::stable_sort(specimens, [](const Specimen& left, const Specimen& right) {
            return std::tie(left.exact, left.key, left.reals) < std::tie(right.exact, right.key, right.reals);
        });
        std::vector<const Specimen*> models;
        std::vector<std::array<std::vector<const Entity*>, 2>> members;
        for (const Specimen& specimen : specimens) {
            const auto recent = models.rbegin() + static_cast<std::ptrdiff_t>(std::min(models.size(), most_candidates));
            const auto same = std::find_if(models.rbegin(), recent, [&](const Specimen* model) {
                return model->exact == specimen.exact &&
                       std::ranges::equal(model->reals, specimen.reals,
                                          [&](double a, double b) { return agree(a, b); });
            });
            const std::size_t index =
                same != recent ? static_cast<std::size_t>(models.rend() - same) - 1 : models.size();
            if (index == models.size()) {
                models.push_back(&specimen);
                members.emplace_back();
            }
            members[index][specimen.side].push_back(specimen.entity);
            sides_[specimen.side].class_of(*specimen.entity) = class_count_ + 1 + static_cast<std::int64_t>(index);
        }
        class_count_ += static_cast<std::int64_t>(models.size());
        Leftovers leftovers;
        for (const auto& equals : members) {
            const std::size_t side = equals[0].size() > equals[1].size() ? 0 : 1;
            for (const Entity* entity : std::span(equals[side]).subspan(equals[1 - side].size())) {
                leftovers[entity->type()][side].push_back(entity);
            }
        }
        return leftovers;
    }

    void pair_leftovers(Leftovers leftovers) {
        for (auto& [type_number, lists] : leftovers) {
            auto& [removed, added] = lists;
            std::ranges::sort(removed);
            std::ranges::sort(added);
            for (std::size_t index = 0; index < std::max(removed.size(), added.size()); ++index) {
                if (index >= added.size()) {
                    differences_.only_in_first(sides_[0].entry_of(*removed[index]), *removed[index]);
                } else if (index >= removed.size()) {
                    differences_.only_in_second(sides_[1].entry_of(*added[index]), *added[index]);
                } else {
                    describe_changes(*removed[index], *added[index]);
                    sides_[1].class_of(*added[index]) = sides_[0].class_of(*removed[index]);
                }
            }
        }
    }

    bool agree(const Datum& first, const Datum& second) const {
        return first.sort == second.sort && first.text == second.text &&
               sides_[0].identity_of(first) == sides_[1].identity_of(second) &&
               (first.sort == Datum::Sort::real ? agree(first.number, second.number) : first.number == second.number);
    }

    void describe_changes(const Entity& first, const Entity& second) {
        const std::vector<Datum> before = sides_[0].data_of(first);
        const std::vector<Datum> after = sides_[1].data_of(second);
        if (before.size() != after.size()) {
            differences_.add(sides_[0].entry_of(first), sides_[1].entry_of(second), "{} has {} parameters than before",
                             first, before.size() < after.size() ? "more" : "fewer");
            return;
        }
        std::size_t changes = 0;
        for (std::size_t index = 0; index < before.size(); ++index) {
            const Datum& old = before[index];
            if (!agree(old, after[index]) && ++changes <= most_changes_listed) {
                differences_.add(old.span, after[index].span, "{}: {} {} ({}) changed from {} to {}", first,
                                 old.index > 0 ? "parameter" : "field", std::abs(old.index), old.name, old.shown(),
                                 after[index].shown());
            }
        }
        if (changes > most_changes_listed) {
            differences_.add(sides_[0].entry_of(first), sides_[1].entry_of(second), "{}: {} changed", first,
                             count_of(changes - most_changes_listed, "more value"));
        }
    }

    std::array<ComparedFile, 2> sides_;
    double tolerance_;
    Differences& differences_;
    std::int64_t class_count_ = 0;
};

std::optional<Span> global_span(const File& file, std::size_t number) {
    const std::vector<Value>& values = file.global.list.values;
    return number <= values.size() ? std::optional(values[number - 1].span) : std::nullopt;
}

}  // namespace

void compare_files(const File& first, const File& second, double tolerance, Differences& differences) {
    if (first.global.scale != second.global.scale) {
        differences.add(global_span(first, 13), global_span(second, 13), "the scale changed from {} to {}",
                        first.global.scale, second.global.scale);
    }
    if (first.global.unit.symbol != second.global.unit.symbol) {
        differences.add(global_span(first, 14), global_span(second, 14), "the unit changed from {} to {}",
                        first.global.unit.symbol, second.global.unit.symbol);
    }
    Comparison(first, second, tolerance, differences).run();
}

}  // namespace cadconform::iges
