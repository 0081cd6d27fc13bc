// Entities of both files are sorted into classes of equals, children before parents, so that a pointer can be compared
// by the class of its target. What is left over in one file is paired with a leftover of the same type in the other,
// and the two then share a class: a changed line does not also change the curve that holds it.

#include "formats/iges/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/iges/graph.hpp"

namespace cadconform::iges {
namespace {

/// How many classes with nearly the same key an entity is tried against. It bounds the work on look-alikes.
constexpr std::size_t most_candidates = 32;

/// Past this many changed values, an entity's other changes are only counted.
constexpr std::size_t most_changes_listed = 3;

/// Entities are compared with those of their own height. Attributes start lower than the rest, so that a line is still
/// compared with itself when it gains a matrix or a colour.
std::size_t least_height(const Entity& entity) {
    constexpr std::array attributes{type::matrix, type::line_font, type::colour, type::property};
    return std::ranges::count(attributes, entity.type()) > 0 ? 0 : 16;
}

/// One directory field or parameter.
struct Datum {
    enum class Sort : std::uint8_t { exact, real, text, pointer };

    Sort sort = Sort::exact;
    double number = 0;
    std::string text;
    const Entity* target = nullptr;
    Span span;
    std::string_view name;
    int index = 0;  ///< The number of the parameter, or that of the directory field negated.
};

std::string shown(const Datum& datum) {
    if (datum.sort == Datum::Sort::pointer) {
        return datum.target != nullptr ? fmt::format("{}", *datum.target) : "nothing";
    }
    if (datum.sort == Datum::Sort::text) {
        return quote(is_utf8(datum.text) ? datum.text : Encoding::windows_1252().decode(datum.text));
    }
    return fmt::format("{}", datum.number);
}

/// One of the two files.
class Side {
public:
    explicit Side(const File& compared) : file(compared), classes(compared.entities.size()), decoder_(compared) {}

    std::vector<Datum> data_of(const Entity& entity) {
        std::vector<Datum> data;
        if (!entity.is_read) {
            return data;
        }
        for (const DirectoryField& each : field::all) {
            Datum& datum = data.emplace_back(Datum{.number = static_cast<double>(entity.directory.*each.member),
                                                   .span = file.value_span(entity, each.number),
                                                   .name = each.name,
                                                   .index = -each.number});
            if (const int pointer = each.pointer_in(entity.directory); pointer > 0) {
                point(datum, pointer);
            }
        }
        const Span label = file.value_span(entity, field::label);
        data.push_back(
            {Datum::Sort::text, 0, std::string(trim(file.text(label))), nullptr, label, "label", -field::label});
        add_parameters(decoder_.decode(entity), data);
        return data;
    }

    /// The entities by the length of their longest chain of pointers.
    std::vector<std::vector<const Entity*>> levels() {
        std::vector<Link> links;
        for (const Entity& entity : file.entities) {
            for (const Datum& datum : data_of(entity)) {
                if (is_followed(datum)) {
                    links.push_back({file.index_of(entity), file.index_of(*datum.target)});
                }
            }
        }
        std::vector<std::vector<const Entity*>> found;
        std::vector<std::size_t> heights(file.entities.size());
        for (const std::uint32_t index : order_children_first(heights.size(), links).nodes) {
            heights[index] = least_height(file.entities[index]);
            for (const Link& link : std::ranges::equal_range(links, index, {}, &Link::source)) {
                heights[index] = std::max(heights[index], heights[link.target] + 1);
            }
            found.resize(std::max(found.size(), heights[index] + 1));
            if (file.entities[index].type() != type::null) {
                found[heights[index]].push_back(&file.entities[index]);
            }
        }
        return found;
    }

    /// What a pointer is compared by.
    std::int64_t identity_of(const Datum& datum) const {
        if (datum.target == nullptr) {
            return 0;
        }
        const std::int64_t known = is_followed(datum) ? classes[file.index_of(*datum.target)] : 0;
        return known != 0 ? known : -datum.target->type();
    }

    const File& file;
    std::vector<std::int64_t> classes;  ///< 0 until it is known.

private:
    /// A pointer back to an associativity only repeats that associativity's list.
    static bool is_followed(const Datum& datum) {
        return datum.target != nullptr &&
               (datum.target->type() != type::associativity || (datum.index > 0 && datum.name != back_pointer_name));
    }

    void point(Datum& datum, double pointer) const {
        datum.sort = Datum::Sort::pointer;
        datum.target = file.find(pointer);
        datum.number = 0;
    }

    void add_parameters(const Parameters& parameters, std::vector<Datum>& data) const {
        const ValueList& list = parameters.list;
        if (!list.is_whole) {
            std::string text = list.text;
            std::erase(text, ' ');
            data.push_back({Datum::Sort::text, 0, text, nullptr, data.front().span, "text", 1});
            return;
        }
        const std::size_t before = data.size();
        for (std::size_t number = 1; number < (parameters.is_sound ? list.values.size() : parameters.written);
             ++number) {
            const Value& value = list.values[number];
            const Field* slot = parameters.is_sound ? value.field : nullptr;
            Datum& datum = data.emplace_back(Datum{.number = value.number, .span = value.span, .name = "value"});
            datum.index = static_cast<int>(number);
            if (slot != nullptr) {
                datum.name = slot->bond == Bond::association ? back_pointer_name : std::string_view(slot->name);
            }
            if (!list.text_of(value).empty() || (slot != nullptr && slot->kind == Kind::string)) {
                datum.sort = Datum::Sort::text;
                datum.text = list.text_of(value);
            } else if (slot == nullptr || (slot->kind != Kind::integer && slot->kind != Kind::code)) {
                datum.sort = Datum::Sort::real;
            }
        }
        for (const std::size_t number : parameters.is_sound ? parameters.pointers : std::vector<std::size_t>()) {
            point(data[before + number - 1], parameters.pointer(number));
        }
    }

    static constexpr std::string_view back_pointer_name = "back pointer";
    Decoder decoder_;
};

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
        : sides_{Side(first), Side(second)}, tolerance_(tolerance), differences_(differences) {}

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
            class_of(specimen.side, *specimen.entity) = class_count_ + 1 + static_cast<std::int64_t>(index);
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

    std::int64_t& class_of(std::size_t side, const Entity& entity) {
        return sides_[side].classes[sides_[side].file.index_of(entity)];
    }

    Span entry_of(std::size_t side, const Entity& entity) const {
        return sides_[side].file.records(Section::directory)[entity.record].data();
    }

    void pair_leftovers(Leftovers leftovers) {
        for (auto& [type_number, lists] : leftovers) {
            auto& [removed, added] = lists;
            std::ranges::sort(removed);
            std::ranges::sort(added);
            for (std::size_t index = 0; index < std::max(removed.size(), added.size()); ++index) {
                if (index >= added.size()) {
                    differences_.only_in_first(entry_of(0, *removed[index]), *removed[index]);
                } else if (index >= removed.size()) {
                    differences_.only_in_second(entry_of(1, *added[index]), *added[index]);
                } else {
                    describe_changes(*removed[index], *added[index]);
                    class_of(1, *added[index]) = class_of(0, *removed[index]);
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
            differences_.add(entry_of(0, first), entry_of(1, second), "{} has {} parameters than before", first,
                             before.size() < after.size() ? "more" : "fewer");
            return;
        }
        std::size_t changes = 0;
        for (std::size_t index = 0; index < before.size(); ++index) {
            const Datum& old = before[index];
            if (!agree(old, after[index]) && ++changes <= most_changes_listed) {
                differences_.add(old.span, after[index].span, "{}: {} {} ({}) changed from {} to {}", first,
                                 old.index > 0 ? "parameter" : "field", std::abs(old.index), old.name, shown(old),
                                 shown(after[index]));
            }
        }
        if (changes > most_changes_listed) {
            differences_.add(entry_of(0, first), entry_of(1, second), "{}: {} changed", first,
                             count_of(changes - most_changes_listed, "more value"));
        }
    }

    std::array<Side, 2> sides_;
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
