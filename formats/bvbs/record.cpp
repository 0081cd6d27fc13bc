#include "formats/bvbs/record.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/numbers.hpp"
#include "grammars/bvbs.hpp"
#include "grammars/matching.hpp"

namespace cadconform::bvbs {
namespace {

namespace production = grammar::bvbs;

struct Scan {
    Record record;
    std::vector<Field> fields;  ///< Of the block that is still open.
};

template <typename Production>
struct Gather : tao::pegtl::nothing<Production> {};

template <>
struct Gather<production::record_type> {
    static void apply(const auto& input, Scan& scan) { scan.record.type = input.string_view(); }
};

template <>
struct Gather<production::field> {
    static void apply(const auto& input, Scan& scan) {
        scan.fields.push_back({input.string_view().substr(0, input.size() - 1)});
    }
};

template <>
struct Gather<production::block> {
    static void apply(const auto& input, Scan& scan) {
        scan.record.blocks.push_back({input.string_view(), std::exchange(scan.fields, {})});
    }
};

template <>
struct Gather<production::private_block> : Gather<production::block> {};

template <>
struct Gather<production::checksum_block> {
    static void apply(const auto& input, Scan& scan) {
        scan.record.checksum = input.string_view().substr(1, input.size() - 2);
    }
};

template <typename Production>
std::optional<std::size_t> match(std::string_view text) {
    return grammar::match_start<Production>(text);
}

}  // namespace

double to_number(std::string_view text) {
    std::string with_point(text);
    std::ranges::replace(with_point, ',', '.');
    return parse_real(with_point).value_or(0);
}

double Field::number() const {
    return to_number(value().substr(0, value().find('~')));
}

const Field* Block::find(char key) const {
    const auto field = std::ranges::find(fields, key, &Field::key);
    return field != fields.end() && !field->value().empty() ? &*field : nullptr;
}

const Block* Record::find(char letter) const {
    const auto block = std::ranges::find(blocks, letter, &Block::letter);
    return block != blocks.end() ? &*block : nullptr;
}

Record scan_record(std::string_view line) {
    Scan scan;
    scan.record.rest = line.substr(grammar::match_start<production::line, Gather>(line, scan).value_or(0));
    return std::move(scan.record);
}

int checksum_of(std::string_view bytes) {
    unsigned sum = 0;
    for (const char byte : bytes) {
        sum += static_cast<unsigned char>(byte);
    }
    return 96 - static_cast<int>(sum % 32);
}

std::optional<std::string_view> find_departure(Syntax syntax, std::string_view text) {
    static constexpr std::array matchers{
        match<production::count>,         match<production::number>,      match<production::flat_shape>,
        match<production::spatial_shape>, match<production::helix_shape>, match<production::mesh_shape>,
        match<production::spacers>,       match<production::couplers>,    match<production::mesh_bars>,
    };
    const std::optional<std::size_t> size = matchers.at(static_cast<std::size_t>(syntax))(text);
    return size == text.size() ? std::nullopt : std::optional(text.substr(size.value_or(0)));
}

}  // namespace cadconform::bvbs
