#include "formats/pxml/canonical.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/text/numbers.hpp"

namespace cadconform::pxml {
namespace {

/// What rounding leaves of an angle or a component that should be 0.
constexpr double noise = 1e-9;

bool is_past_right_angle(double degrees, double tolerance = noise) {
    return std::abs(degrees) > 90 + tolerance;
}

/// The same direction in ]-180, 180], without the noise of trigonometry.
double principal(double degrees) {
    const double angle = round_to(std::remainder(degrees, 360), 9);
    return angle == -180 ? 180 : angle;
}

/// The angle within 90 degrees that gives a spiral the same rise.
double with_same_sine(double degrees) {
    const double angle = principal(degrees);
    return is_past_right_angle(angle) ? principal(180 - angle) : angle;
}

struct RealBend {
    std::size_t segment;
    double twist;  ///< All RotX since the bend before.
};

std::vector<RealBend> real_bends(const BarShape& shape) {
    std::vector<RealBend> bends;
    double twist = 0;
    for (std::size_t index = 1; index < shape.segments.size(); ++index) {
        const Segment& segment = shape.segments[index];
        twist += segment.is_spiral ? 0 : segment.rot_x;
        if (segment.is_spiral || std::abs(segment.bend_y) > noise) {
            bends.push_back({index, twist});
            twist = 0;
        }
    }
    return bends;
}

struct Orientation {
    double rot_z;
    double rot_x;
    double bend_y;
};

/// The angles that give `frame`. Of the two solutions (the identity at the end of 3.10.17), it is the one that meets
/// condition 3. BendY leaves the y axis alone, so that axis gives the other two angles.
Orientation orientation_of(const Frame& frame) {
    // If the y axis is upright, RotZ and BendY turn about the same axis, and RotZ takes it all.
    const bool lies_flat = std::hypot(frame.y.x, frame.y.y) < noise;
    double rot_z = to_degrees(lies_flat ? std::atan2(frame.x.y, frame.x.x) : std::atan2(-frame.y.x, frame.y.y));
    if (dot(Frame().turned(rot_z).x, frame.x) < -noise / 1000) {
        rot_z += 180;
    }
    const Frame turned = Frame().turned(rot_z);
    const double rot_x = to_degrees(std::atan2(frame.y.z, dot(frame.y, turned.y)));
    const double bend_y = to_degrees(std::atan2(dot(frame.x, turned.twisted(rot_x).z), dot(frame.x, turned.x)));
    return {principal(rot_z), principal(rot_x), principal(bend_y)};
}

/// `shape` starts with a straight segment.
std::vector<Breach> breaches_of(const BarShape& shape, CanonicalForm form, double tolerance) {
    std::vector<Breach> breaches;
    const Segment& first = shape.segments.front();
    const std::vector<RealBend> bends = real_bends(shape);
    if (!bends.empty()) {
        if (std::abs(bends.front().twist) > tolerance) {
            breaches.push_back({Condition::first_plane, bends.front().segment, bends.front().twist});
        }
        const auto steep = std::find_if(bends.begin() + 1, bends.end(), [&](const RealBend& bend) {
            return is_past_right_angle(bend.twist, tolerance);
        });
        if (steep != bends.end()) {
            breaches.push_back({Condition::later_planes, steep->segment, steep->twist});
        }
    }
    const auto steep_spiral = std::ranges::find_if(shape.segments, [&](const Segment& each) {
        return each.is_spiral && is_past_right_angle(each.rot_x, tolerance);
    });
    if (steep_spiral != shape.segments.end()) {
        breaches.push_back({Condition::later_planes, static_cast<std::size_t>(steep_spiral - shape.segments.begin()),
                            steep_spiral->rot_x});
    }
    if (is_past_right_angle(first.bend_y, tolerance)) {
        breaches.push_back({Condition::first_slope, 0, first.bend_y});
    }
    const double first_bend = bends.empty() ? 0 : shape.segments[bends.front().segment].bend_y;
    const bool breaks_legacy = is_past_right_angle(first.rot_x, tolerance);
    const bool breaks_separation = first_bend < 0;
    const bool breaks_both = form == CanonicalForm::either && breaks_legacy && breaks_separation;
    if (breaks_both || (form == CanonicalForm::legacy && breaks_legacy)) {
        breaches.push_back({Condition::first_twist, 0, first.rot_x});
    }
    if (breaks_both || (form == CanonicalForm::separation && breaks_separation)) {
        breaches.push_back({Condition::positive_bend, bends.front().segment, first_bend});
    }
    return breaches;
}

// Half a turn about the x axis only changes the sign of every BendY after it (footnote 44). That is the one freedom
// beside the choice of the first three angles, and working on frames keeps bends of 180 degrees and more whole.
// The standard does not say to which side a spiral rises, so one that rises must not be turned over.
std::optional<BarShape> with_canonical_angles(BarShape shape, CanonicalForm form) {
    std::vector<Segment>& segments = shape.segments;
    const std::vector<RealBend> bends = real_bends(shape);
    const Orientation start = orientation_of(Frame()
                                                 .turned(shape.rot_z)
                                                 .twisted(segments[0].rot_x)
                                                 .bent(segments[0].bend_y)
                                                 .twisted(bends.empty() ? 0 : bends.front().twist));
    bool is_flipped = form == CanonicalForm::separation ? !bends.empty() && segments[bends.front().segment].bend_y < 0
                                                        : is_past_right_angle(start.rot_x);
    for (Segment& segment : segments) {
        segment.rot_x = segment.is_spiral ? with_same_sine(segment.rot_x) : 0;
    }
    shape.rot_z = start.rot_z;
    segments[0].rot_x = is_flipped ? principal(start.rot_x + 180) : start.rot_x;
    segments[0].bend_y = is_flipped ? 0.0 - start.bend_y : start.bend_y;

    for (const RealBend& bend : bends) {
        double twist = &bend == &bends.front() ? 0 : principal(bend.twist);
        if (is_past_right_angle(twist)) {
            twist = principal(twist + 180);
            is_flipped = !is_flipped;
        }
        Segment& segment = segments[bend.segment];
        if (is_flipped && segment.is_spiral && segment.rot_x != 0) {
            return std::nullopt;
        }
        segment.bend_y = is_flipped ? 0.0 - segment.bend_y : segment.bend_y;
        if (twist != 0) {
            segments[segment.is_spiral ? bend.segment - 1 : bend.segment].rot_x = twist;
        }
    }
    return shape;
}

bool starts_with_spiral(const BarShape& shape) {
    return !shape.segments.empty() && shape.segments.front().is_spiral;
}

/// The same bar, behind the segment without length that would hold its orientation (footnote 50).
BarShape with_lead_in(BarShape shape) {
    shape.segments.insert(shape.segments.begin(), Segment());
    return shape;
}

}  // namespace

std::vector<Breach> find_breaches(const BarShape& shape, CanonicalForm form, double tolerance) {
    if (!starts_with_spiral(shape)) {
        return shape.segments.empty() ? std::vector<Breach>() : breaches_of(shape, form, tolerance);
    }
    std::vector<Breach> breaches = breaches_of(with_lead_in(shape), form, tolerance);
    for (Breach& breach : breaches) {
        --breach.segment;
    }
    return breaches;
}

BarShape canonicalise(BarShape shape, CanonicalForm form) {
    if (find_breaches(shape, form, noise).empty()) {
        return shape;
    }
    if (!starts_with_spiral(shape)) {
        return with_canonical_angles(shape, form).value_or(shape);
    }
    std::optional<BarShape> canonical = with_canonical_angles(with_lead_in(shape), form);
    if (!canonical || canonical->segments.front() != Segment()) {
        return shape;
    }
    canonical->segments.erase(canonical->segments.begin());
    return *canonical;
}

}  // namespace cadconform::pxml
