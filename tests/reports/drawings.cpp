#include <cmath>
#include <limits>

#include "reports/html/sketch.hpp"
#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

Figure rectangle(Role role, Span span, Point low, Point high) {
    return make_figure(role, span, polygon({low, {high.x, low.y}, high, {low.x, high.y}}));
}

Drawing drawing_of(std::vector<Figure> figures) {
    return {{{.title = "View", .figures = std::move(figures)}}};
}

std::vector<Pin> pin_at(std::vector<Span> spans) {
    return {{.number = 7, .spans = std::move(spans), .target = "f1-7"}};
}

TEST(Drawings, YRunsUpwardAndArcsKeepTheirSide) {
    const Frame frame({{0, 0}, {100, 100}}, 100, 100);
    const std::vector figures{
        make_figure(Role::line, {}, {Edge::line({0, 0}, {100, 0}), Edge::arc({100, 0}, {0, 100}, pi / 2)})};
    EXPECT_EQ(trace_figures(figures, frame, 10).paths.at(0).data,
              "M0.00 100.00L100.00 100.00A100.00 100.00 0 0 0 0.00 0.00");
}

TEST(Drawings, AFindingMarksItsStrokesThenItsFigureThenItsRelatedPlace) {
    Figure outline = rectangle(Role::material, {10, 60}, {0, 0}, {90, 34});
    for (Offset index = 0; index < 4; ++index) {
        outline.strokes[index].span = {20 + 10 * index, 30 + 10 * index};
    }
    const Drawing drawing = drawing_of({outline});
    const auto marked = [&](std::vector<Span> spans) { return Sketch(drawing, pin_at(std::move(spans))).views(); };
    constexpr std::string_view right_side = R"(data-finding="f1-7" d="M900.00 340.00L900.00 0.00")";
    EXPECT_TRUE(has(marked({{32, 34}}), right_side));
    EXPECT_TRUE(has(marked({{32, 32}}), right_side));
    EXPECT_TRUE(has(marked({{0, 5}, {32, 34}}), right_side));
    EXPECT_TRUE(has(marked({{12, 14}}),
                    R"(data-finding="f1-7" d="M0.00 340.00L900.00 340.00L900.00 0.00L0.00 0.00L0.00 340.00")"));
    EXPECT_TRUE(has(marked({{12, 14}}), R"(href="#f1-7")"));
    EXPECT_FALSE(has(marked({{0, 5}}), "f1-7"));
}

TEST(Drawings, AHoleInALongBeamGetsACloseUp) {
    const Figure hole = make_figure(Role::opening, {20, 30}, circle({100, 100}, 11));
    const Drawing beam = drawing_of({rectangle(Role::material, {}, {0, 0}, {12'000, 200}), hole});
    const Drawing plate = drawing_of({rectangle(Role::material, {}, {0, 0}, {300, 200}), hole});
    EXPECT_TRUE(has(Sketch(beam, pin_at({{20, 30}})).close_up(0), R"(class="material")"));
    EXPECT_EQ(Sketch(plate, pin_at({{20, 30}})).close_up(0), "");
}

TEST(Drawings, LargeOnesAreThinnedAndSaySo) {
    constexpr int count = 100'000;
    const auto on_spiral = [](int step) { return rotate({step / 1000.0, 0}, step / 300.0); };
    const auto scattered = [](int step) { return Point{std::fmod(step * 61.803, 100), std::fmod(step * 41.421, 99)}; };
    for (const bool is_smooth : {true, false}) {
        std::vector<Edge> edges;
        edges.reserve(count);
        for (int step = 0; step < count; ++step) {
            edges.push_back(is_smooth ? Edge::line(on_spiral(step), on_spiral(step + 1))
                                      : Edge::line(scattered(step), scattered(step * 7 % 9973)));
        }
        const Drawing drawing = drawing_of({make_figure(is_smooth ? Role::line : Role::material, {1, 2}, edges)});
        const std::string markup = Sketch(drawing, pin_at({{1, 2}})).views();
        EXPECT_TRUE(has(markup, "thinned from 100000 strokes"));
        EXPECT_GT(markup.size(), 40'000U);
        EXPECT_LT(markup.size(), 400'000U);
    }
}

TEST(Drawings, WildNumbersAreLeftOut) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    const Figure wild = make_figure(
        Role::opening, {1, 2},
        {Edge::line({unknown, 0}, {1, 1}), Edge::line({0, 0}, {Box::endless, 1e300}), Edge{{0, 0}, {1, 1}, unknown}});
    const Drawing with_point =
        drawing_of({wild, make_figure(Role::marking, {1, 2}, {Edge::line({5e14, 5}, {5e14, 5})})});
    const Sketch sketch(with_point, pin_at({{1, 2}}));
    const std::string markup = sketch.views() + sketch.thumbnail() + sketch.close_up(0);
    EXPECT_TRUE(has(markup, R"(class="dots")"));
    EXPECT_FALSE(has(markup, "nan"));
    EXPECT_FALSE(has(markup, "inf"));
    const Drawing alone = drawing_of({wild});
    EXPECT_TRUE(Sketch(alone, {}).is_empty());
}

TEST(Drawings, LabelsStayTextAndNeverOverlap) {
    Figure cabinet = rectangle(Role::material, {}, {0, 0}, {600, 600});
    cabinet.label = "<b>Sink";
    const Drawing drawing = drawing_of({cabinet, cabinet});
    const std::string markup = Sketch(drawing, {}).views();
    EXPECT_TRUE(has(markup, ">&lt;b&gt;Sink</text>"));
    EXPECT_TRUE(has(markup, "1 label left out"));
}

TEST(Drawings, LabelsThatWouldBuryThePartWaitForTheZoom) {
    std::vector figures{rectangle(Role::material, {}, {0, 0}, {12'000, 300})};
    for (int index = 0; index < 10; ++index) {
        figures.push_back(make_marker({index * 1'000.0, 150}, {}, "Pos. 1234"));
    }
    const Drawing beam = drawing_of(figures);
    const std::string markup = Sketch(beam, {}).views();
    EXPECT_TRUE(has(markup, "8 labels left out"));
    EXPECT_TRUE(has(markup, R"(data-zoom="4" hidden>Pos. 1234<)"));
}

TEST(Drawings, TheGravestMarkLiesOnTop) {
    const Drawing drawing = drawing_of({rectangle(Role::material, {1, 2}, {0, 0}, {90, 34})});
    const std::string markup =
        Sketch(drawing, {{1, Concern::deviation, {{1, 2}}}, {Pin::unnumbered, Concern::error, {{1, 2}}}}).views();
    EXPECT_LT(markup.find("mark deviation"), markup.find("mark error"));
    EXPECT_TRUE(has(markup, "mark error"));
}

TEST(Drawings, OfManyViewsTheMarkedOnesAreKept) {
    Drawing drawing;
    for (Offset index = 0; index < 20; ++index) {
        drawing.views.push_back({.title = fmt::format("Plane {}", index),
                                 .figures = {rectangle(Role::material, {index, index + 1}, {0, 0}, {10, 10})}});
    }
    const std::string markup = Sketch(drawing, pin_at({{19, 20}})).views();
    EXPECT_TRUE(has(markup, "Plane 19"));
    EXPECT_TRUE(has(markup, "Left out: 12 more views."));
}

}  // namespace
}  // namespace cadconform::testing
