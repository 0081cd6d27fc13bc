#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/pxml/exporting.hpp"
#include "formats/unicam/blocks.hpp"
#include "formats/unicam/layout.hpp"

namespace cadconform::unicam {

/// What goes into a column, and where it came from.
struct Value {
    std::string text;
    Span origin;

    Value(std::string_view utf8, Span from = {}) : text(utf8), origin(from) {}
    Value(double number, Span from = {});
    Value(std::size_t count, Span from = {}) : Value(static_cast<double>(count), from) {}
};

/// Writes lines as UTF-8. It names what does not fit a column, and throws Error if that is one of the line's own.
class LineWriter {
public:
    /// Text is measured in the bytes of `wide`, if that is given, and else in characters.
    LineWriter(pxml::Export& source, std::optional<Encoding> wide) : source_(&source), wide_(std::move(wide)) {}

    pxml::Export& source() const { return *source_; }

    void open(BlockKind kind) { text_ += fmt::format("{}\r\n600\r\n", block_names[kind]); }
    void end() { text_ += "END\r\n"; }
    void close(BlockKind kind) { text_ += fmt::format("END {}\r\n", block_names[kind]); }

    /// `own` has a value for each of the layout's own columns. The others are taken from the items.
    void write(const Layout& layout, std::initializer_list<const pxml::Item*> items,
               const std::vector<Value>& own = {});

    /// A field of an item, which then counts as written.
    Value field(const pxml::Item& item, pxml::Tag tag) const { return {source_->text(item, tag), item.place_of(tag)}; }

    std::string finish() && { return std::move(text_); }

private:
    std::string cell_of(const Layout& layout, const Column& column, const pxml::Item& item);
    std::string fit(const Layout& layout, const Column& column, const Value& value);
    std::string fit_text(const Column& column, std::string_view name, const Value& value);
    std::size_t width_of(std::string_view character) const;

    pxml::Export* source_;
    std::optional<Encoding> wide_;
    std::string text_;
};

}  // namespace cadconform::unicam
