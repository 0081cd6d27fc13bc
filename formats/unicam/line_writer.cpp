#include "formats/unicam/line_writer.hpp"

#include <cmath>

#include "core/error.hpp"
#include "core/text/numbers.hpp"

namespace cadconform::unicam {

Value::Value(double number, Span from) : text(to_decimal(round_to(number, 6))), origin(from) {}

void LineWriter::write(const Layout& layout, std::initializer_list<const pxml::Item*> items,
                       const std::vector<Value>& own) {
    std::size_t next = 0;
    for (const Column& column : layout.columns) {
        text_ += column.start == 0 ? "" : " ";
        text_ += column.meaning.use == Use::own ? fit(layout, column, own.at(next++))
                                                : cell_of(layout, column, holder_of(column.meaning.tag, items));
    }
    text_ += "\r\n";
}

std::string LineWriter::cell_of(const Layout& layout, const Column& column, const pxml::Item& item) {
    const Meaning& meaning = column.meaning;
    if (meaning.use == Use::field) {
        return fit(layout, column, field(item, meaning.tag));
    }
    const std::string key = meaning.use == Use::stated ? std::string(meaning.name) : layout.key_of(column);
    std::optional<std::string_view> kept = source_->stated(item, key);
    if (!kept && meaning.use == Use::unknown) {
        kept = source_->unmapped(item, key);
    }
    return kept ? fit(layout, column, {*kept, item.origin}) : column.filler();
}

std::string LineWriter::fit(const Layout& layout, const Column& column, const Value& value) {
    const std::string_view name = column.meaning.name.empty() ? "a coordinate or code" : column.meaning.name;
    if (column.picture == Picture::text) {
        return fit_text(column, name, value);
    }
    if (value.text.empty() || column.matches(value.text)) {
        return value.text.empty() ? column.filler() : value.text;
    }
    const std::optional<double> number = column.picture != Picture::edge ? parse_real(value.text) : std::nullopt;
    const double rounded = round_to(number.value_or(0), static_cast<int>(column.decimals));
    std::string cell = column.picture == Picture::offset
                           ? fmt::format("{:+0{}.0f}", rounded, column.width)
                           : fmt::format("{:0{}.{}f}", rounded, column.width, column.decimals);
    if (!number || !column.matches(cell)) {
        const std::string problem =
            fmt::format("{} is {}, which does not fit {} of {}", name, quote(value.text), column.place(), layout.name);
        if (number && column.meaning.use == Use::own) {
            throw Error("cannot write UNICAM: " + problem);
        }
        source_->lose(value.origin, fmt::format("{} unfit {}", layout.name, column.start), problem);
        return column.filler();
    }
    if (std::abs(rounded - *number) > 1e-6) {
        source_->lose(value.origin, fmt::format("{} rounded", name),
                      fmt::format("{} is rounded from {:.10g} to {}", name, *number, to_decimal(rounded)));
    }
    return cell;
}

std::string LineWriter::fit_text(const Column& column, std::string_view name, const Value& value) {
    std::string cell;
    std::size_t width = 0;
    for (std::string_view rest = value.text; !rest.empty();) {
        const std::string_view character = take_characters(rest, 1);
        if (width + width_of(character) > column.width) {
            source_->lose(value.origin, fmt::format("{} cut", name), fmt::format("{} is cut to {}", name, quote(cell)));
            break;
        }
        cell += character;
        width += width_of(character);
    }
    return cell.append(column.width - width, ' ');
}

std::size_t LineWriter::width_of(std::string_view character) const {
    return wide_ && !is_ascii(character) ? wide_->encode(character).value_or("?").size() : 1;
}

}  // namespace cadconform::unicam
