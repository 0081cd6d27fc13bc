#include "rules/eancom/context.hpp"

#include "formats/eancom/order.hpp"

namespace cadconform::eancom {

Context::Context(const Transmission& its_transmission, Scope its_scope)
    : transmission(its_transmission), scope(its_scope), interchanges(interchanges_of(its_transmission)) {
    if (scope == Scope::messages) {
        for (const Envelope& interchange : interchanges) {
            collect_messages(interchange, syntax_of(interchange));
        }
    }
}

Syntax Context::syntax_of(const Envelope& interchange) const {
    Syntax found{.version = interchange.header() != nullptr ? interchange.header()->text(1, 2) : ""};
    // The model keeps only the UNA of the first interchange.
    if (&interchange == interchanges.data() && transmission.advice && transmission.advice != level_b_separators &&
        is_before_version_4(found.version)) {
        found.decimal_mark = transmission.advice->decimal_mark;
    }
    return found;
}

void Context::collect_messages(const Envelope& envelope, const Syntax& rules) {
    const Segment* header = envelope.header();
    if (envelope.level == Level::message && header != nullptr &&
        envelope.segments.size() > (envelope.trailer() != nullptr ? 2U : 1U) && !envelope.has_encrypted_data()) {
        messages.push_back({envelope, rules, message_name(*header), find_message_table(*header)});
    }
    for (const Envelope& member : envelope.members) {
        collect_messages(member, rules);
    }
}

}  // namespace cadconform::eancom
