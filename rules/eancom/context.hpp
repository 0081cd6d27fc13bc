#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/eancom/directory.hpp"
#include "formats/eancom/envelopes.hpp"

namespace cadconform::eancom {

/// What UNA and UNB lay down for an interchange.
struct Syntax {
    std::string_view version;          ///< Empty if no UNB gives one.
    std::optional<char> decimal_mark;  ///< Nothing if either may be used.
};

/// A message with a header and some content.
struct Message {
    const Envelope& envelope;
    Syntax syntax;
    std::string name;           ///< "ORDERS D.97A"
    const MessageTable* table;  ///< Null if we have none for it.

    const Segment& header() const { return envelope.segments.front(); }
};

enum class Scope : std::uint8_t { envelope, messages };

/// What several topics need to know of a transmission, worked out once.
struct Context {
    Context(const Transmission& its_transmission, Scope its_scope);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context() = default;

    Syntax syntax_of(const Envelope& interchange) const;

    const Transmission& transmission;
    Scope scope;
    std::vector<Envelope> interchanges;
    std::vector<Message> messages;  ///< Without encrypted ones. Empty if only the envelope is to be checked.

private:
    void collect_messages(const Envelope& envelope, const Syntax& rules);
};

}  // namespace cadconform::eancom
