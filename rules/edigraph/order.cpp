#include "rules/edigraph/order.hpp"

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "formats/eancom/reader.hpp"

namespace cadconform::edigraph {
namespace {

std::string file_name_of(const std::string& path) {
    const std::string name = path.substr(path.rfind('/') + 1);
    return is_utf8(name) ? name : Encoding::windows_1252().decode(name);
}

Order open_order(Input& input, const std::string& path) {
    Source& source = input.open(path);
    if (eancom::recognise(source) == Recognition::no) {
        throw Error("it is no EDIFACT interchange");
    }
    Findings ignored(1);
    const eancom::Transmission transmission = eancom::read(source, input.settings(), ignored);
    if (const eancom::Segment* header = eancom::find_foreign_message(transmission)) {
        return {Order::State::other_message, file_name_of(path), eancom::message_name(*header), header->origin};
    }
    Order order{.state = Order::State::read,
                .name = file_name_of(path),
                .start = source.span_of(source.text().substr(0, 0)),
                .lines = eancom::order_lines(transmission)};
    for (std::size_t index = 0; index < order.lines.size(); ++index) {
        for (const auto& [item, span] : order.lines[index].items) {
            order.line_of_item.emplace(item, index);
        }
    }
    return order;
}

}  // namespace

std::vector<const eancom::OrderLine*> Order::lines_with(std::string_view item) const {
    std::vector<const eancom::OrderLine*> found;
    for (auto [each, end] = line_of_item.equal_range(item); each != end; ++each) {
        found.push_back(&lines[each->second]);
    }
    return found;
}

Order find_order(Input& input) {
    if (const std::string& named = input.settings().order; !named.empty()) {
        try {
            return open_order(input, named);
        } catch (const Error& error) {
            throw Error(fmt::format("its order {}: {}", named, error.what()));
        }
    }
    const std::string& plan = input.source().path();
    const std::size_t dot = plan.find_last_of("./");
    const std::string stem = dot != std::string::npos && plan[dot] == '.' ? plan.substr(0, dot) : plan;
    for (const char* extension : {".edi", ".EDI", ".Edi"}) {
        const std::string path = stem + extension;
        if (equal_ignoring_case(path, plan) || !input.store().resolve(path)) {
            continue;
        }
        try {
            return open_order(input, path);
        } catch (const Error& error) {
            return {Order::State::unreadable, file_name_of(path), error.what()};
        }
    }
    return {Order::State::absent, file_name_of(stem + ".edi")};
}

}  // namespace cadconform::edigraph
