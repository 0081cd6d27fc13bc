#include "formats/eancom/directory.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "core/text/names.hpp"
#include "core/text/numbers.hpp"
#include "formats/eancom/tables.hpp"

namespace cadconform::eancom {
namespace {

/// Which of a table's alternatives holds.
enum class Edition : std::uint8_t { first, second, third };

/// Removes the text up to the next of these delimiters, and that delimiter, and returns the text.
std::string_view take_until(std::string_view& text, std::string_view delimiters) {
    const std::string_view piece = text.substr(0, text.find_first_of(delimiters));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    return piece;
}

std::string_view alternative_for(Edition edition, std::string_view alternatives) {
    std::string_view chosen;
    for (int index = 0; index <= static_cast<int>(edition) && !alternatives.empty(); ++index) {
        chosen = take_until(alternatives, "|");
    }
    return chosen;
}

std::size_t count_in(std::string_view digits) {
    return static_cast<std::size_t>(parse_integer(digits).value());
}

void read_form(std::string_view form, Field& field) {
    if (form.starts_with('=')) {
        field.characters = Characters::code;
        for (form.remove_prefix(1); !form.empty();) {
            field.codes.push_back(take_until(form, ","));
        }
        return;
    }
    constexpr auto kinds = names<Characters>("an", "a", "d", "n", "date", "time");
    const std::string_view kind = form.substr(0, form.find_first_of(".0123456789"));
    field.characters = kinds.find(kind).value();
    if (const std::string_view length = form.substr(kind.size()); !length.empty()) {
        const bool is_fixed = !length.starts_with("..");
        field.longest = count_in(length.substr(is_fixed ? 0 : 2));
        field.shortest = is_fixed ? field.longest : 1;
    }
}

class LayoutReader {
public:
    LayoutReader(const tables::Definitions& definitions, Edition edition) : edition_(edition) {
        for (std::string_view table : {definitions.layouts, definitions.elements}) {
            while (!table.empty()) {
                std::string_view row = trim(take_line(table));
                const std::string_view name = take_until(row, " ");
                rows_[name] = row;
            }
        }
    }

    Layouts read() const {
        Layouts layouts;
        for (const auto& [name, row] : rows_) {
            if (name.size() == 3) {
                for (const Part& part : parts_in(row)) {
                    layouts[name].push_back(element_of(part));
                }
            }
        }
        return layouts;
    }

private:
    struct Part {
        std::string_view name;
        bool is_mandatory;
        bool may_repeat;
    };

    std::vector<Part> parts_in(std::string_view row) const {
        std::vector<Part> parts;
        while (!row.empty()) {
            if (const std::string_view word = alternative_for(edition_, take_until(row, " ")); word != "-") {
                parts.push_back({word.substr(0, 4), word.substr(4).starts_with('!'), word.ends_with('*')});
            }
        }
        return parts;
    }

    Element element_of(const Part& part) const {
        Element element{.is_mandatory = part.is_mandatory, .may_repeat = part.may_repeat};
        const bool is_composite = is_upper(part.name.front());
        for (const Part& each : is_composite ? parts_in(rows_.at(part.name)) : std::vector{part}) {
            std::string_view row = rows_.at(each.name);
            Field field{.id = each.name, .is_mandatory = each.is_mandatory || !is_composite};
            read_form(alternative_for(edition_, take_until(row, " ")), field);
            field.name = row;
            element.fields.push_back(std::move(field));
        }
        return element;
    }

    Edition edition_;
    std::map<std::string_view, std::string_view> rows_;
};

/// Takes the positions up to the end of their group or of the table.
std::vector<Position> take_positions(std::string_view& table, Edition edition) {
    std::vector<Position> positions;
    for (;;) {
        table.remove_prefix(std::min(table.find_first_not_of(" \n"), table.size()));
        if (table.empty() || table.starts_with(')')) {
            take_until(table, ")");
            return positions;
        }
        const bool opens_group = table.starts_with('(');
        table.remove_prefix(opens_group ? 1 : 0);
        const std::string_view word = table.substr(0, table.find_first_of(" \n)"));
        table.remove_prefix(word.size());
        Position position{.tag = word.substr(0, 3), .is_mandatory = word.substr(3).starts_with('!')};
        if (const std::string_view counts = word.substr(position.is_mandatory ? 4 : 3); !counts.empty()) {
            position.most = count_in(alternative_for(edition, counts));
        }
        if (opens_group) {
            position.members = take_positions(table, edition);
        }
        if (position.most > 0) {
            positions.push_back(std::move(position));
        }
    }
}

void collect_tags(std::span<const Position> positions, std::vector<std::string_view>& tags) {
    for (const Position& position : positions) {
        tags.push_back(position.tag);
        collect_tags(position.members, tags);
    }
}

MessageTable read_message_table(std::string_view text, Edition edition, const Layouts& layouts) {
    MessageTable table{.positions = take_positions(text, edition), .layouts = &layouts};
    collect_tags(table.positions, table.tags);
    std::ranges::sort(table.tags);
    return table;
}

template <Edition Chosen>
const Layouts& service_layouts_in() {
    static const Layouts layouts = LayoutReader(tables::service_segments, Chosen).read();
    return layouts;
}

template <Edition Chosen>
const MessageTable* message_table_in(std::string_view type) {
    static const Layouts layouts = LayoutReader(tables::user_segments, Chosen).read();
    static const MessageTable order = read_message_table(tables::orders, Chosen, layouts);
    static const MessageTable response = read_message_table(tables::order_response, Chosen, layouts);
    return type == "ORDERS" ? &order : &response;
}

}  // namespace

const Layouts& service_layouts_of(std::string_view version) {
    if (version == "1") {
        return service_layouts_in<Edition::first>();
    }
    return is_before_version_4(version) ? service_layouts_in<Edition::second>() : service_layouts_in<Edition::third>();
}

const MessageTable* find_message_table(const Segment& header) {
    const std::string_view type = header.text(2);
    const auto edition = names<Edition>("96A", "97A", "01B").find(header.text(2, 3));
    if (!is_order_type(type) || header.text(2, 2) != "D" || !edition) {
        return nullptr;
    }
    switch (*edition) {
        case Edition::first: return message_table_in<Edition::first>(type);
        case Edition::second: return message_table_in<Edition::second>(type);
        case Edition::third: break;
    }
    return message_table_in<Edition::third>(type);
}

}  // namespace cadconform::eancom
