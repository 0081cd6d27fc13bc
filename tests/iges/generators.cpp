#include "tests/iges/generators.hpp"

#include <algorithm>
#include <cmath>

#include "core/geometry/point.hpp"
#include "formats/iges/reader.hpp"
#include "tests/support/files.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;

constexpr int dependent = 10'000;

std::string draw_text(int longest) {
    std::string text(static_cast<std::size_t>(draw_int(1, longest)), ' ');
    std::ranges::generate(text, [] { return draw_from(std::string_view("AZaz019H,;/#. \xE9")); });
    return text;
}

/// Records keep no blanks at their ends.
std::string draw_trimmed(int longest) {
    return "<" + draw_text(longest - 2) + ">";
}

Real draw_any_real() {
    return {draw_real(-1000, 1000) / 3 * std::pow(10.0, draw_from(std::array{0, 0, -20, 20})), draw_bool()};
}

/// Fills in a layout with values that it allows.
class Filler {
public:
    Filler(const Program& program, int form, std::vector<Parameter>& parameters)
        : slots_(program.slots), parameters_(parameters) {
        slots_[0] = form;
        fill(program.steps);
    }

private:
    void fill(const std::vector<Step>& steps) {
        for (const Step& step : steps) {
            if (!step.repetition) {
                parameters_.push_back(value_for(step));
                continue;
            }
            std::int64_t count = step.repetition->constant;
            for (const Repetition::Term& term : step.repetition->terms) {
                count += term.sign * slots_[term.slot];
            }
            if (step.repetition->must_equal) {
                count = count == *step.repetition->must_equal ? 1 : 0;
            }
            for (; count > 0; --count) {
                fill(step.body);
            }
        }
    }

    static int draw_allowed(const Field& field) {
        std::vector<int> allowed;
        for (int value = 0; value < 20 && allowed.size() < 4; ++value) {
            if (field.allowed.contains(value)) {
                allowed.push_back(value);
            }
        }
        return draw_from(allowed);
    }

    Parameter value_for(const Step& step) {
        const Field& field = step.field;
        switch (field.kind) {
            case Kind::pointer: return Pointer{2 * draw_int(0, 9) + 1};
            case Kind::code: return Pointer{-2 * draw_int(0, 9) - 1};
            case Kind::integer: return slots_[step.slot] = draw_allowed(field);
            case Kind::string: return draw_bool() ? Parameter(draw_text(150)) : Parameter();
            default: break;
        }
        if (!field.allowed.is_everything()) {
            return Real{static_cast<double>(draw_allowed(field))};
        }
        return draw_int(0, 9) == 0 && !field.is_vital ? Parameter() : Parameter(draw_any_real());
    }

    std::vector<std::int64_t> slots_;
    std::vector<Parameter>& parameters_;
};

const std::vector<std::array<int, 2>>& laid_out_forms() {
    static const auto all = [] {
        std::vector<std::array<int, 2>> found;
        for (int type_number = 100; type_number <= type::shell; ++type_number) {
            for (int form = -1; form <= 105; ++form) {
                const Layout* layout = find_layout(Dialect::iges, type_number, form);
                const bool is_new = layout != find_layout(Dialect::iges, type_number, form - 1) || form == 1;
                if (layout != nullptr && layout->basis <= Basis::uncertain && is_new) {
                    found.push_back({type_number, form});
                }
            }
        }
        return found;
    }();
    return all;
}

void add_any_item(Model& model) {
    std::vector<Parameter> parameters{std::int64_t{draw_int(-9, 9)}, draw_any_real(), draw_text(80), {}};
    std::array kind{draw_int(5001, 9999), 0};
    if (draw_int(0, 9) > 0) {
        kind = draw_from(laid_out_forms());
        parameters.clear();
        const Filler own(find_layout(Dialect::iges, kind[0], kind[1])->program, kind[1], parameters);
        if (draw_bool()) {
            const Filler groups(trailing_groups(), 0, parameters);
        }
    }
    Item& item = add_item(model, kind[0], parameters, kind[1]);
    for (const DirectoryField& each : field::all) {
        if (each.number != field::type_number.number && each.number != field::form.number) {
            item.directory.*each.member = draw_int(-9'999'999, 9'999'999);
        }
    }
    item.label = draw_bool() ? draw_trimmed(8) : "";
    item.reserved = draw_bool() ? "       0" : "";
    item.content.records.resize(static_cast<std::size_t>(draw_int(0, 2)), draw_trimmed(64));
}

/// The half circle from `start` to `end`, drawn about its own origin, turned by one matrix and shifted by another.
int add_arc(Model& model, Point start, Point end, double height) {
    const Point centre = midpoint(start, end);
    const double radius = distance(start, centre);
    const Point way = (start - centre) * (1 / radius);
    const int shift =
        add_item(model, type::matrix, reals({1, 0, 0, centre.x, 0, 1, 0, centre.y, 0, 0, 1, height})).number;
    Item& turn = add_item(model, type::matrix, reals({way.x, -way.y, 0, 0, way.y, way.x, 0, 0, 0, 0, 1, 0}));
    turn.directory.matrix = shift;
    const int matrix = turn.number;
    Item& arc = add_item(model, type::arc, reals({0, 0, 0, radius, 0, -radius, 0}));
    arc.directory.matrix = matrix;
    return arc.number;
}

}  // namespace

Model empty_model(Dialect dialect) {
    using namespace std::string_literals;
    const bool is_ost = dialect == Dialect::ost;
    const auto integer = [&](std::int64_t in_iges, std::int64_t in_bits) { return is_ost ? in_bits : in_iges; };
    Model model{.start = {"Generated"}};
    model.global.parameters = {","s,
                               ";"s,
                               "part"s,
                               "part.igs"s,
                               "test"s,
                               "1"s,
                               integer(32, 32),
                               integer(38, 8),
                               integer(6, 24),
                               integer(308, 8),
                               integer(15, 56),
                               {},
                               Real{1},
                               integer(2, 2),
                               "MM"s,
                               integer(1, 1),
                               Real{1},
                               "890705.101500"s,
                               Real{0.001},
                               Real{0},
                               {},
                               {}};
    if (!is_ost) {
        model.global.parameters.emplace_back(std::int64_t{11});
    }
    return model;
}

Item& add_item(Model& model, int type_number, std::vector<Parameter> parameters, int form) {
    parameters.insert(parameters.begin(), std::int64_t{type_number});
    return model.items.emplace_back(Item{.number = 2 * static_cast<int>(model.items.size()) + 1,
                                         .directory = {.type_number = type_number, .structure = 1, .form = form},
                                         .content = {std::move(parameters)}});
}

std::vector<Parameter> reals(std::initializer_list<double> values) {
    std::vector<Parameter> parameters;
    for (const double value : values) {
        parameters.emplace_back(Real{value});
    }
    return parameters;
}

Model draw_any_model() {
    Model model = empty_model();
    model.start = {draw_trimmed(72), "", draw_trimmed(72)};
    model.delimiters = {draw_from(std::string_view(",/|")), draw_from(std::string_view(";#"))};
    model.global.parameters[0] = std::string(1, model.delimiters.parameter);
    model.global.parameters[1] = std::string(1, model.delimiters.record);
    model.global.parameters[2] = draw_text(200);
    for (int count = draw_int(0, 8); count > 0; --count) {
        add_any_item(model);
    }
    return model;
}

Model draw_valid_model() {
    Model model = empty_model(draw_up_to(Dialect::ost));
    const int corners = draw_int(3, 9);
    const double height = draw_real(-100, 100);
    const double radius = draw_real(10, 500);
    add_item(model, type::composite, {std::int64_t{corners}}).directory.status = dependent;
    add_item(model, type::plane, {Real{0}, Real{0}, Real{1}, Real{height}, Pointer{1}}, 1);
    for (int corner = 0; corner < corners; ++corner) {
        const Point start = rotate({radius, 0}, 2 * pi * corner / corners);
        const Point end = rotate({radius, 0}, 2 * pi * (corner + 1) / corners);
        const int member =
            corner == 0 || (corner > 1 && draw_bool())
                ? add_arc(model, start, end, height)
                : add_item(model, type::line, reals({start.x, start.y, height, end.x, end.y, height})).number;
        model.items.back().directory.status = dependent;
        model.items.front().content.parameters.emplace_back(Pointer{member});
    }
    return model;
}

Model model_of(const std::string& bytes) {
    Source source("part.igs", bytes);
    Findings findings;
    std::vector<Remark> losses;
    Model model = load(read_file(source, std::nullopt, findings), losses);
    EXPECT_TRUE(losses.empty()) << losses.front().text;
    return model;
}

std::string corpus_case(const std::string& name) {
    return read_bytes(project_path("corpus/iges/" + name + ".igs"));
}

}  // namespace cadconform::iges
