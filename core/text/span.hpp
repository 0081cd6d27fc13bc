#pragma once

#include <algorithm>
#include <cstdint>

namespace cadconform {

/// A byte position. The files of one check (a file and those it includes) share one range of offsets.
using Offset = std::uint32_t;

/// A half-open range of source text.
struct Span {
    Offset begin = 0;
    Offset end = 0;

    constexpr bool empty() const { return begin == end; }
    constexpr Offset size() const { return end - begin; }
    constexpr bool contains(Span inner) const { return begin <= inner.begin && inner.end <= end; }
    constexpr bool overlaps(Span other) const { return begin < other.end && other.begin < end; }
    friend constexpr bool operator==(Span, Span) = default;
};

/// The smallest span that holds both.
constexpr Span cover(Span first, Span second) {
    return {std::min(first.begin, second.begin), std::max(first.end, second.end)};
}

/// A member that the defaulted `==` of its owner passes over. To compare two of them, convert them to `Base`.
template <typename Base>
struct IgnoredByEquality : Base {
    constexpr IgnoredByEquality() = default;
    constexpr IgnoredByEquality(Base base) : Base(base) {}
    friend constexpr bool operator==(const IgnoredByEquality& /*left*/, const IgnoredByEquality& /*right*/) {
        return true;
    }
};

/// Where a value of a model was read. That is no part of its meaning, so models compare by content alone.
using Origin = IgnoredByEquality<Span>;

template <typename Value>
struct Located {
    Value value{};
    Origin origin;

    friend bool operator==(const Located&, const Located&) = default;
};

}  // namespace cadconform
