// Curves and surfaces against Open CASCADE, which serves as an oracle here and nowhere in the product.

#include <vector>

#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <gp_Ax3.hxx>

#include "core/geometry/region.hpp"
#include "core/geometry/surface_kinds.hpp"
#include "core/geometry/tracing.hpp"
#include "tests/support/properties.hpp"

namespace cadconform {
namespace {

using namespace testing;

using TheirCurve = opencascade::handle<Geom_Curve>;
using TheirSurface = opencascade::handle<Geom_Surface>;

gp_XYZ theirs(Point3 point) {
    return {point.x, point.y, point.z};
}

gp_Ax3 theirs(const Frame& frame) {
    return {theirs(frame.origin), theirs(frame.z), theirs(frame.x)};
}

void assert_near(Point3 ours, const gp_XYZ& expected, double tolerance = 1e-9) {
    RC_ASSERT((theirs(ours) - expected).Modulus() <= tolerance * (1 + expected.Modulus()));
}

Point3 draw_point(double reach) {
    return {draw_real(-reach, reach), draw_real(-reach, reach), draw_real(-reach, reach)};
}

Frame draw_frame() {
    return Frame::about(draw_point(50), draw_point(1) + Point3{0, 0, 2}, draw_point(1));
}

/// Off the knots, where the two may take a derivative from different sides.
double draw_fraction() {
    return draw_real(0, 0.99) + 0.0037;
}

/// From 0 to 1, with uneven knots.
struct BasisPair {
    explicit BasisPair(int spans) : ours{static_cast<std::size_t>(draw_int(2, 5))}, knots(0, spans), counts(0, spans) {
        for (int index = 0; index <= spans; ++index) {
            const bool is_end = index == 0 || index == spans;
            knots(index) = (index + (is_end ? 0 : draw_real(-0.3, 0.3))) / spans;
            counts(index) = is_end ? degree() + 1 : draw_int(1, degree() - 1);
            ours.knots.insert(ours.knots.end(), static_cast<std::size_t>(counts(index)), knots(index));
        }
    }

    int degree() const { return static_cast<int>(ours.degree); }
    int points() const { return static_cast<int>(ours.points()); }

    SplineBasis ours;
    TColStd_Array1OfReal knots;
    TColStd_Array1OfInteger counts;
};

/// It runs along z, about 20 from that axis. Its y varies by `depth`.
std::pair<CurvePtr, TheirCurve> draw_spline(double depth = 3) {
    const BasisPair basis(draw_int(1, 4));
    std::vector<ControlPoint> points;
    TColgp_Array1OfPnt poles(1, basis.points());
    TColStd_Array1OfReal weights(1, basis.points());
    for (int index = 1; index <= basis.points(); ++index) {
        points.push_back({{draw_real(17, 23), draw_real(-depth, depth), 10.0 * index}, draw_real(0.7, 1.5)});
        poles(index) = theirs(points.back().point);
        weights(index) = points.back().weight;
    }
    return {make_spline(basis.ours, points),
            new Geom_BSplineCurve(poles, weights, basis.knots, basis.counts, basis.degree())};
}

std::pair<SurfacePtr, TheirSurface> draw_spline_surface() {
    const BasisPair u(draw_int(1, 3));
    const BasisPair v(draw_int(1, 3));
    std::vector<ControlPoint> points;
    TColgp_Array2OfPnt poles(1, u.points(), 1, v.points());
    TColStd_Array2OfReal weights(1, u.points(), 1, v.points());
    for (int j = 1; j <= v.points(); ++j) {
        for (int i = 1; i <= u.points(); ++i) {
            points.push_back({Point3{10.0 * i, 10.0 * j} + draw_point(2), draw_real(0.7, 1.5)});
            poles(i, j) = theirs(points.back().point);
            weights(i, j) = points.back().weight;
        }
    }
    return {make_spline_surface(u.ours, v.ours, points),
            new Geom_BSplineSurface(poles, weights, u.knots, v.knots, u.counts, v.counts, u.degree(), v.degree())};
}

/// `slope_tolerance` is for derivatives that come from differences.
void assert_same_curve(const CurvePtr& ours, const TheirCurve& oracle, double slope_tolerance = 1e-9) {
    const double parameter = ours->range().at(draw_fraction());
    gp_Pnt point;
    gp_Vec derivative;
    oracle->D1(parameter, point, derivative);
    assert_near(ours->at(parameter).point, point.XYZ());
    assert_near(ours->at(parameter).derivative, derivative.XYZ(), slope_tolerance);

    const Point3 beside = ours->at(parameter).point + draw_point(0.3);
    Tracing tracing;
    tracing.add(ours);
    double nearest = std::min(distance(beside, ours->start()), distance(beside, ours->end()));
    if (const GeomAPI_ProjectPointOnCurve feet(theirs(beside), oracle); feet.NbPoints() > 0) {
        nearest = std::min(nearest, feet.LowerDistance());
    }
    RC_ASSERT(std::abs(tracing.distance_to(beside) - nearest) < 1e-4);
}

/// A step of 1 in our u is `u_step` on the oracle, and likewise for v.
void assert_same_surface(const SurfacePtr& ours, const TheirSurface& oracle, Point place, Point u_step = {1, 0},
                         Point v_step = {0, 1}, double slope_tolerance = 1e-9) {
    const Point their_place = u_step * place.x + v_step * place.y;
    gp_Pnt point;
    gp_Vec along_u;
    gp_Vec along_v;
    oracle->D1(their_place.x, their_place.y, point, along_u, along_v);
    const SurfacePoint here = ours->at(place);
    assert_near(here.point, point.XYZ());
    assert_near(here.along_u, (along_u * u_step.x + along_v * u_step.y).XYZ(), slope_tolerance);
    assert_near(here.along_v, (along_u * v_step.x + along_v * v_step.y).XYZ(), slope_tolerance);

    const Point3 above = here.point + normalised(here.normal()) * draw_real(-0.2, 0.2);
    const GeomAPI_ProjectPointOnSurf feet(theirs(above), oracle);
    RC_PRE(feet.NbPoints() > 0);
    // The oracle may miss the nearest foot, and the point's height is known.
    const double nearest = std::min(feet.LowerDistance(), distance(above, here.point));
    const Foot foot = ours->foot_of(above);
    RC_ASSERT(std::abs(foot.distance - nearest) < 1e-5);
    RC_ASSERT(std::abs(distance(ours->at(foot.place).point, above) - nearest) < 1e-5);
}

RC_GTEST_PROP(Oracle, AgreesOnSplineCurves, ()) {
    const auto [ours, oracle] = draw_spline();
    assert_same_curve(ours, oracle);
}

RC_GTEST_PROP(Oracle, AgreesOnEllipses, ()) {
    const Frame frame = draw_frame();
    const double minor = draw_real(2, 20);
    const double major = minor * draw_real(1, 3);
    assert_same_curve(make_conic(ConicShape::ellipse, frame.origin, frame.x * major, frame.y * minor, {0, 2 * pi}),
                      new Geom_Ellipse(theirs(frame).Ax2(), major, minor));
}

RC_GTEST_PROP(Oracle, AgreesOnOffsetCurves, ()) {
    const auto [base, their_base] = draw_spline(0);
    const double offset = draw_real(-0.3, 0.3);
    // Theirs lies on the right.
    assert_same_curve(make_offset(base, base->range(), {0, 1, 0}, [=](double /*parameter*/) { return offset; }),
                      new Geom_OffsetCurve(their_base, -offset, gp_Dir(0, 1, 0)), 1e-4);
}

RC_GTEST_PROP(Oracle, AgreesOnSplineSurfaces, ()) {
    const auto [ours, oracle] = draw_spline_surface();
    assert_same_surface(ours, oracle, {draw_fraction(), draw_fraction()});
}

RC_GTEST_PROP(Oracle, AgreesOnOffsetSurfaces, ()) {
    const auto [base, their_base] = draw_spline();
    const double offset = draw_real(-0.3, 0.3);
    // Their u and v are exchanged, and so their normal is turned over.
    assert_same_surface(
        make_offset_surface(make_revolved_surface(base, Frame::about({}, {0, 0, 1}), {0, 2 * pi}), offset),
        new Geom_OffsetSurface(new Geom_SurfaceOfRevolution(their_base, gp::OZ()), -offset),
        {draw_fraction(), 2 * pi * draw_fraction()}, {0, 1}, {1, 0}, 1e-3);
}

RC_GTEST_PROP(Oracle, AgreesOnSweptSurfaces, ()) {
    const auto [curve, their_curve] = draw_spline();
    const Frame axis = Frame::about(draw_point(2), draw_point(0.03) + Point3{0, 0, 1});
    assert_same_surface(make_revolved_surface(curve, axis, {0, 2 * pi}),
                        new Geom_SurfaceOfRevolution(their_curve, theirs(axis).Axis()),
                        {draw_fraction(), 2 * pi * draw_fraction()}, {0, 1}, {1, 0});
    const Point3 sweep = draw_point(5) + Point3{0, 30, 0};
    assert_same_surface(make_ruled_surface(curve, moved(curve, {.shift = sweep})),
                        new Geom_SurfaceOfLinearExtrusion(their_curve, theirs(sweep)),
                        {draw_fraction(), draw_fraction()}, {1, 0}, {0, length(sweep)});
}

RC_GTEST_PROP(Oracle, AgreesOnAnalyticSurfaces, ()) {
    const Frame frame = draw_frame();
    const double radius = draw_real(5, 20);
    const double angle = draw_real(0.1, 1.2);
    const Point place{2 * pi * draw_fraction(), draw_real(-1, 1.5)};
    assert_same_surface(make_plane(frame), new Geom_Plane(theirs(frame)), place);
    assert_same_surface(make_cone(frame, radius, 0), new Geom_CylindricalSurface(theirs(frame), radius), place);
    assert_same_surface(make_cone(frame, radius, std::tan(angle)),
                        new Geom_ConicalSurface(theirs(frame), angle, radius), place, {1, 0}, {0, 1 / std::cos(angle)});
    assert_same_surface(make_sphere(frame, radius), new Geom_SphericalSurface(theirs(frame), radius), place);
    assert_same_surface(with_parameters(make_torus(frame, 30, radius), {0, 2}, {3, 0}),
                        new Geom_ToroidalSurface(theirs(frame), 30, radius), place, {0, 2}, {3, 0});
}

RC_GTEST_PROP(ArcLength, GivesACurveOfUnitSpeed, ()) {
    const CurvePtr curve = by_arc_length(draw_spline().first);
    const double along = curve->range().at(0.98 * draw_fraction());
    RC_ASSERT(std::abs(distance(curve->at(along).point, curve->at(along + 0.01).point) - 0.01) < 1e-5);
}

/// Once round in u, at this v.
Circuit ring_at(double v, double sense = 1) {
    Circuit ring;
    for (int step = 0; step <= 16; ++step) {
        ring.corners.push_back({sense * pi * step / 8, v});
    }
    return ring;
}

TEST(Sides, OfACircleOnASphereAreItsTwoCaps) {
    const Sides sides = measure_sides(*make_sphere(Frame::about({}, {0, 0, 1}), 10), std::array{ring_at(pi / 6)});
    EXPECT_NEAR(sides.left.value().area, 2 * pi * 10 * 5, 1);
    EXPECT_NEAR(sides.right.value().area, 2 * pi * 10 * 15, 1);
    EXPECT_NEAR(sides.left->flux + sides.right->flux, 4 * pi * 1000, 20);
}

TEST(Sides, OfTwoCirclesOnATubeLieBetweenThem) {
    const SurfacePtr tube = make_cone(Frame::about({}, {0, 0, 1}), 10, 0);
    const Sides sides = measure_sides(*tube, std::array{ring_at(0), ring_at(7, -1)});
    EXPECT_NEAR(sides.left.value().area, 2 * pi * 10 * 7, 1e-6);
    EXPECT_FALSE(sides.right);
    EXPECT_FALSE(measure_sides(*tube, std::array{ring_at(0, -1), ring_at(7)}).left);
}

TEST(Sides, OfAPatchOnATorusMakeUpTheWhole) {
    const Sides sides = measure_sides(*make_torus(Frame::about({}, {0, 0, 1}), 30, 5),
                                      std::array{Circuit::around({{0, -pi}, {1, pi}})});
    EXPECT_NEAR(sides.left.value().area, 2 * pi * 5 * 30, 5);
    EXPECT_NEAR(sides.right.value().area, 2 * pi * 5 * 30 * (2 * pi - 1), 30);
}

}  // namespace
}  // namespace cadconform
