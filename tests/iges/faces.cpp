// Faces and solids: planted faults, the surfaces of entities, the description and the drawing.

#include <algorithm>
#include <functional>

#include "formats/iges/builder.hpp"
#include "formats/iges/reader.hpp"
#include "formats/iges/writer.hpp"
#include "rules/iges/format.hpp"
#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;

double& real_in(Item& item, std::size_t number) {
    return std::get<Real>(item.content.parameters.at(number)).value;
}

void flip(Item& item, std::size_t number) {
    auto& flag = std::get<std::int64_t>(item.content.parameters.at(number));
    flag = 1 - flag;
}

/// Moves `count` points along a direction that lies in no face of the examples.
void shift(Item& item, std::size_t first, std::size_t count, double size) {
    for (std::size_t number = first; number < first + 3 * count; ++number) {
        real_in(item, number) += size * static_cast<double>(1 + (number - first) % 3);
    }
}

struct Planting {
    const char* example;
    int type_number;
    std::function<void(Item&, double size)> plant;
};

RC_GTEST_PROP(PlantedFault, InAFaceOrASolidIsFound, ()) {
    const char* const surfaces = "valid/pass-closed-surfaces";
    const char* const solids = "valid/pass-round-solids";
    const std::vector<Planting> plantings{
        {surfaces, type::b_spline_surface, [](Item& item, double size) { shift(item, 22, 4, size); }},
        {surfaces, type::b_spline_surface, [](Item& item, double size) { shift(item, 31, 1, size); }},
        {surfaces, type::b_spline_surface, [](Item& item, double size) { real_in(item, 35) -= size / 4; }},
        {surfaces, type::copious_data, [](Item& item, double size) { real_in(item, 9) += size / 20; }},
        {surfaces, type::arc, [](Item& item, double size) { real_in(item, 4) = real_in(item, 6) += size / 20; }},
        {surfaces, type::curve_on_surface,
         [](Item& item, double /*size*/) { std::swap(item.content.parameters[3], item.content.parameters[4]); }},
        {solids, type::point, [](Item& item, double size) { shift(item, 1, 1, size); }},
        {solids, type::direction, [](Item& item, double size) { real_in(item, 1) += size / 5; }},
        {solids, type::cylindrical_surface, [](Item& item, double size) { real_in(item, 3) += size; }},
        {solids, type::conical_surface, [](Item& item, double size) { real_in(item, 3) += size; }},
        {solids, type::spherical_surface, [](Item& item, double size) { real_in(item, 2) += size; }},
        {solids, type::toroidal_surface, [](Item& item, double size) { real_in(item, 4) += size; }},
        {solids, type::loop, [](Item& item, double /*size*/) { flip(item, 5); }},
        {solids, type::shell, [](Item& item, double /*size*/) { flip(item, 3); }},
        {solids, type::b_rep_solid, [](Item& item, double /*size*/) { flip(item, 2); }},
    };
    const Planting planting = draw_from(plantings);
    Model model = model_of(corpus_case(planting.example));
    std::vector<Item*> victims;
    for (Item& item : model.items) {
        if (item.directory.type_number == planting.type_number) {
            victims.push_back(&item);
        }
    }
    Item& victim = *draw_from(victims);
    planting.plant(victim, draw_real(0.5, 2));
    RC_LOG() << planting.example << " D" << victim.number;
    RC_ASSERT(!rule_ids(check_as("iges", write_model(model)), Severity::deviation).empty());
}

/// A file with its document.
struct Opened {
    explicit Opened(std::string bytes) : input("part.igs", std::move(bytes), settings) {}

    Settings settings;
    Input input;
    Findings findings;
    std::unique_ptr<Document> document = format().read(input, std::nullopt, findings);
};

std::string description_of(const std::string& name) {
    return Opened(corpus_case(name)).document->description();
}

TEST(Description, SaysWhatTheModelIsAndHowLarge) {
    EXPECT_EQ(description_of("valid/pass-closed-surfaces"), "closed surfaces, 7 faces, 20 × 20 × 20 mm");
    EXPECT_EQ(description_of("free-edge/fail-open-box"), "open surfaces, 5 faces, 4 free edges, 20 × 20 × 20 mm");
    EXPECT_EQ(description_of("solid-inside-out/pass-void"), "solid, 2 faces, 40 × 40 × 40 mm");
    EXPECT_EQ(description_of("valid/pass-round-solids"), "4 solids, 9 faces, 70 × 70 × 68 mm");
    EXPECT_EQ(description_of("offset-base-unfit/pass-arc"), "wires, 2 curves, 16 × 17 × 0 mm");
    EXPECT_EQ(description_of("model-empty/fail-colour"), "nothing");
}

/// A circle of radius 5 in a subfigure that stands at x = 100, and twice as large at x = 200.
std::string placed_circles() {
    Model model = empty_model();
    add_item(model, type::arc, reals({0, 0, 0, 5, 0, 5, 0})).directory.status = 10'000;
    add_item(model, type::subfigure, {std::int64_t{0}, std::string("ring"), std::int64_t{1}, Pointer{1}})
        .directory.status = 200;
    add_item(model, type::subfigure_instance, {Pointer{3}, Real{100}, Real{0}, Real{0}, Real{1}});
    add_item(model, type::subfigure_instance, {Pointer{3}, Real{200}, Real{0}, Real{0}, Real{2}});
    return write_model(model);
}

Box bounds_of(const View& view) {
    Box bounds;
    for (const Figure& figure : view.figures) {
        for (const Stroke& stroke : figure.strokes) {
            bounds.include(stroke.edge.bounds());
        }
    }
    return bounds;
}

TEST(Subfigure, IsMeasuredAndDrawnWhereItsInstancesAre) {
    const Opened opened(placed_circles());
    EXPECT_EQ(opened.document->description(), "wires, 1 curve, 115 × 20 × 0 mm");
    const Box bounds = bounds_of(opened.document->draw().views.at(0));
    EXPECT_LT(distance(bounds.low, Point{95, -10}) + distance(bounds.high, Point{210, 10}), 1e-9);
}

TEST(Drawing, ShowsASurfaceByItsIsoLinesAndWithoutItsAxis) {
    Model model = empty_model();
    add_item(model, type::line, reals({0, 0, -1000, 0, 0, 1000})).directory.status = 10'000;
    add_item(model, type::line, reals({10, 0, 0, 10, 0, 30})).directory.status = 10'000;
    add_item(model, type::revolution, {Pointer{1}, Pointer{3}, Real{0}, Real{2 * pi}});
    const Drawing drawing = Opened(write_model(model)).document->draw();
    ASSERT_EQ(drawing.views.size(), 5U);
    const Box front = bounds_of(drawing.views[1]);
    EXPECT_LT(distance(front.low, Point{-10, 0}) + distance(front.high, Point{10, 30}), 1e-9);
    EXPECT_EQ(std::ranges::count(drawing.views[3].figures, Role::reference, &Figure::role), 6);
    EXPECT_EQ(drawing.views[4].title, "Free edges");
    EXPECT_EQ(std::ranges::count(drawing.views[4].figures, Role::line, &Figure::role), 2);
    EXPECT_EQ(Opened(corpus_case("valid/pass-closed-surfaces")).document->draw().views.size(), 4U);
}

/// The point of the last entity's surface at a place.
Point3 point_of_last(const Model& model, Point place) {
    Source source("part.igs", write_model(model));
    Findings findings;
    const File file = read_file(source, Dialect::iges, findings);
    const Graph graph(file, 1e-4);
    return Builder(file, graph).surface(&file.entities.back())->at(place).point;
}

TEST(Surface, AnAnalyticOneHasTheParametersOfTheStandard) {
    const auto point_of = [](int type_number, std::vector<Parameter> parameters, Point place) {
        Model model = empty_model();
        add_item(model, type::point, reals({0, 0, 100}));
        add_item(model, type::direction, reals({0, 0, 2}));
        add_item(model, type::direction, reals({3, 0, 1}));
        add_item(model, type_number, std::move(parameters), 1);
        return point_of_last(model, place);
    };
    const Pointer centre{1};
    const Pointer z{3};
    const Pointer x{5};
    EXPECT_LT(distance(point_of(type::plane_surface, {centre, z, x}, {2, 3}), {2, 3, 100}), 1e-9);
    EXPECT_LT(distance(point_of(type::cylindrical_surface, {centre, z, Real{5}, x}, {90, 3}), {0, 5, 103}), 1e-9);
    EXPECT_LT(distance(point_of(type::conical_surface, {centre, z, Real{5}, Real{45}, x}, {90, 3}), {0, 8, 103}), 1e-9);
    EXPECT_LT(distance(point_of(type::spherical_surface, {centre, Real{2}, z, x}, {180, 30}), {-std::sqrt(3), 0, 101}),
              1e-9);
    EXPECT_LT(distance(point_of(type::toroidal_surface, {centre, z, Real{9}, Real{2}, x}, {90, 90}), {0, -9, 102}),
              1e-9);
}

TEST(Surface, ARuledOneJoinsEqualLengthsOrEqualParametersByItsForm) {
    for (const auto& [form, x] : {std::pair(0, 5.0), std::pair(1, 3.0)}) {
        Model model = empty_model();
        add_item(model, type::copious_data,
                 {std::int64_t{1}, std::int64_t{3}, Real{0}, Real{0}, Real{0}, Real{1}, Real{0}, Real{10}, Real{0}},
                 11);
        add_item(model, type::line, reals({10, 8, 0, 0, 8, 0}));
        add_item(model, type::ruled_surface, {Pointer{1}, Pointer{3}, std::int64_t{1}, std::int64_t{0}}, form);
        EXPECT_LT(distance(point_of_last(model, {0.5, 0.5}), {x, 4, 0}), 1e-9) << form;
    }
}

RC_GTEST_PROP(Surface, APatchIsItsPolynomial, ()) {
    Model model = empty_model();
    std::vector<Parameter> parameters{std::int64_t{3}, std::int64_t{1}, std::int64_t{1}, std::int64_t{1},
                                      Real{1},         Real{3},         Real{-1},        Real{2}};
    const Point offset{draw_real(0, 2), draw_real(0, 3)};
    std::array<double, 3> expected{};
    for (int term = 0; term < 48; ++term) {
        const double coefficient = draw_real(-2, 2);
        const int power_of_t = term / 4 % 4;
        parameters.emplace_back(Real{coefficient});
        expected.at(static_cast<std::size_t>(term / 16)) +=
            coefficient * std::pow(offset.x, term % 4) * std::pow(offset.y, power_of_t);
    }
    parameters.resize(parameters.size() + std::size_t{3} * 48, Real{0});
    add_item(model, type::spline_surface, parameters);
    RC_ASSERT(distance(point_of_last(model, Point{1, -1} + offset), {expected[0], expected[1], expected[2]}) < 1e-9);
}

}  // namespace
}  // namespace cadconform::iges
