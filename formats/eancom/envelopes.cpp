#include "formats/eancom/envelopes.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include "grammars/eancom.hpp"
#include "grammars/matching.hpp"

namespace cadconform::eancom {
namespace {

constexpr std::string_view unread_tag = "---";

struct Nesting {
    std::span<const Segment> segments;
    std::string tags;
    std::vector<Envelope> finished;  ///< Those that no envelope has taken in yet.

    void close(Level level, std::string_view matched) {
        const auto start = static_cast<std::size_t>(matched.data() - tags.data());
        Envelope envelope{level, segments.subspan(start / unread_tag.size(), matched.size() / unread_tag.size())};
        const auto first_member = std::ranges::partition_point(
            finished, [&](const Envelope& each) { return each.segments.data() < envelope.segments.data(); });
        envelope.members.assign(std::make_move_iterator(first_member), std::make_move_iterator(finished.end()));
        finished.erase(first_member, finished.end());
        finished.push_back(std::move(envelope));
    }
};

template <Level Closed>
struct Close {
    static void apply(const auto& input, Nesting& nesting) { nesting.close(Closed, input.string_view()); }
};

// clang-format off
template <typename Production> struct Nest : tao::pegtl::nothing<Production> {};
template <> struct Nest<grammar::eancom::message>              : Close<Level::message> {};
template <> struct Nest<grammar::eancom::headless_message>     : Close<Level::message> {};
template <> struct Nest<grammar::eancom::package>              : Close<Level::package> {};
template <> struct Nest<grammar::eancom::headless_package>     : Close<Level::package> {};
template <> struct Nest<grammar::eancom::group>                : Close<Level::group> {};
template <> struct Nest<grammar::eancom::headless_group>       : Close<Level::group> {};
template <> struct Nest<grammar::eancom::interchange>          : Close<Level::interchange> {};
template <> struct Nest<grammar::eancom::headless_interchange> : Close<Level::interchange> {};
// clang-format on

}  // namespace

std::vector<Envelope> interchanges_of(const Transmission& transmission) {
    Nesting nesting{transmission.segments};
    for (const Segment& segment : transmission.segments) {
        nesting.tags += segment.tag.empty() ? unread_tag : std::string_view(segment.tag);
    }
    grammar::matches<grammar::eancom::file, Nest>(nesting.tags, nesting);
    return std::move(nesting.finished);
}

}  // namespace cadconform::eancom
