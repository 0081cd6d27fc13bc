#include "formats/bvbs/reader.hpp"

#include <algorithm>
#include <utility>

#include "core/plain_text.hpp"
#include "core/text/numbers.hpp"
#include "formats/bvbs/mapping.hpp"
#include "formats/bvbs/plausibility.hpp"
#include "formats/bvbs/record_check.hpp"
#include "formats/bvbs/shapes.hpp"
#include "formats/bvbs/syntax_rules.hpp"

namespace cadconform::bvbs {
namespace {

using pxml::Item;
using pxml::TreeMaker;

std::vector<Piece> read_pieces(const Block& shape, const Source& source) {
    std::vector<Piece> pieces;
    char before = 0;
    for (const Field& field : shape.fields) {
        const Span place = source.span_of(field.text);
        if (field.key() != 'w') {
            pieces.push_back({.size = field.number(), .origin = place});
        } else if (before == 'r') {
            pieces.back().arc = field.number();
        } else {
            const std::size_t tilde = field.text.find('~');
            pieces.back().bend = field.number();
            pieces.back().twist = tilde != std::string_view::npos ? to_number(field.text.substr(tilde + 1)) : 0;
        }
        pieces.back().origin = cover(pieces.back().origin, place);
        before = field.key();
    }
    return pieces;
}

/// A component that is left out is 0, so a vector ends where the keys start over.
std::vector<Located<Point3>> read_vectors(const Block& shape, const Source& source) {
    std::vector<Located<Point3>> vectors;
    char before = 'z';
    for (const Field& field : shape.fields) {
        const Span place = source.span_of(field.text);
        if (field.key() <= before) {
            vectors.push_back({{}, place});
        }
        auto& [vector, origin] = vectors.back();
        const std::array components{&vector.x, &vector.y, &vector.z};
        *components.at(static_cast<std::size_t>(field.key() - 'x')) = field.number();
        origin = cover(origin, place);
        before = field.key();
    }
    return vectors;
}

/// The place of a spatial bar, if that is all that its private block holds (PXML 3.10.16.15).
std::optional<Point3> read_place(const Block& block) {
    const std::vector<std::string_view> parts = pxml::split_at(block.content(), '@');
    if (find_departure(Syntax::spatial_shape, block.content()) || parts.size() != 4 || parts[0].front() != 'x' ||
        parts[1].front() != 'y' || parts[2].front() != 'z') {
        return std::nullopt;
    }
    return Point3{Field{parts[0]}.number(), Field{parts[1]}.number(), Field{parts[2]}.number()};
}

class RecordReader {
public:
    RecordReader(const Source& source, pxml::Model& model, Findings& findings)
        : source_(&source), maker_(model), findings_(&findings) {}

    void read(std::string_view line) {
        const Record record = scan_record(line);
        if (record.blocks.empty() && record.rest.empty()) {
            return;
        }
        const Span place = source_->span_of(line);
        findings_->exercise(syntax::record_malformed, syntax::record_too_long, syntax::record_not_mapped);
        if (!record.rest.empty()) {
            report_malformed(record);
            maker_.pass_over(steel_, place);
            return;
        }
        if (constexpr std::size_t longest = 1000; line.size() > longest) {
            findings_->add(Fault(syntax::record_too_long).repeated(Counted::records), place,
                           "the record has {} characters; expected at most {}", line.size(), longest);
        }
        const std::optional<Remark> unknown = find_unknown_layout(record, *source_);
        if (check_checksum(record, *source_, *findings_)) {
            if (unknown) {
                pxml::refuse_unknown_layout(*source_, unknown->span, unknown->text);
            }
            read_record(record, place, *findings_);
            return;
        }
        // It is read all the same, so that `diff` can show what was changed.
        maker_.pass_over(steel_, place, "the checksum is wrong, so this record may be damaged");
        const std::size_t known = steel_.items.size();
        if (!unknown) {
            Findings muted(1);
            read_record(record, place, muted);
        }
        if (steel_.items.size() > known) {
            steel_.items.back().is_damaged = true;
        }
    }

    Item finish() && {
        Item slab = TreeMaker::make("Slab", start_);
        Item product = TreeMaker::make("Product", start_);
        Item root = TreeMaker::make("PXML_Document", start_);
        maker_.set(steel_, "Type", "none", start_);
        slab.items.push_back(std::move(steel_));
        product.items.push_back(std::move(slab));
        order_.items.push_back(std::move(product));
        root.items.push_back(std::move(order_));
        maker_.complete(root);
        return root;
    }

private:
    void report_malformed(const Record& record) const {
        std::string_view expected = "a record such as BF2D@H";
        if (!record.blocks.empty()) {
            expected = record.checksum.empty() ? "a field or block that ends with @" : "the end of the line";
        }
        findings_->add(syntax::record_malformed, source_->span_of(record.rest), "found {}; expected {}",
                       quote_piece(*source_, record.rest), expected);
    }

    void read_record(const Record& record, Span place, Findings& findings) {
        const RecordType type = record_type_names.find(record.type).value();
        Reading reading = check_blocks(record, type, *source_, findings);
        if (reading != Reading::whole) {
            maker_.pass_over(steel_, place);
        }
        if (reading == Reading::none) {
            return;
        }
        const Block& header = record.blocks.front();
        const bool is_counted = header.find('n') != nullptr;
        findings.exercise(syntax::count_missing);
        if (!is_counted) {
            findings.add(syntax::count_missing, source_->span_of(header.text),
                         "the header has no count n; expected the number of pieces");
        }
        if (type != RecordType::flat_bar && type != RecordType::spatial_bar) {
            keep_whole(record, place, findings);
        } else if (const std::optional<LocatedShape> shape = read_shape(record, type, reading, findings)) {
            Item& bar = steel_.items.emplace_back(TreeMaker::make("Bar", place));
            bar.is_damaged = reading != Reading::whole || !is_counted;
            read_header(header, bar);
            add_segments(*shape, type, bar);
            keep_other_blocks(record, type, bar);
            if (!bar.is_damaged) {
                check_stated_measures(header, shape->shape, *source_, findings);
            }
        }
    }

    void keep_whole(const Record& record, Span place, Findings& findings) {
        findings.add(Fault(syntax::record_not_mapped).repeated(Counted::records).for_each(record.type),
                     source_->span_of(record.type), "only the syntax of {} is checked", record.type);
        Item& holder = steel_.items.emplace_back(TreeMaker::make("SteelExt", place));
        const Span unsealed = cover(source_->span_of(record.type), source_->span_of(record.blocks.back().text));
        maker_.set(holder, "Type", other_record_type, place);
        maker_.keep_unmapped(holder, unmapped_record, source_->decode(source_->slice(unsealed)), place,
                             fmt::format("a record of type {}", record.type));
    }

    std::optional<LocatedShape> read_shape(const Record& record, RecordType type, Reading& reading,
                                           Findings& findings) {
        const Block& header = record.blocks.front();
        const Block* block = record.find('G');
        if (block == nullptr) {
            LocatedShape straight;
            if (const Field* length = header.find('l')) {
                straight.shape.segments.push_back({.length = length->number()});
                straight.origins.push_back(source_->span_of(length->text));
            }
            return straight;
        }
        if (type == RecordType::spatial_bar) {
            auto shape = shape_of(read_vectors(*block, *source_));
            if (!shape) {
                findings.add_as(Severity::warning, syntax::geometry_malformed, source_->span_of(block->text),
                                "a vector runs straight back; expected a bend of 180 degrees to be divided");
                maker_.pass_over(steel_, source_->span_of(block->text));
            }
            return shape;
        }
        std::vector<Piece> pieces = read_pieces(*block, *source_);
        findings.exercise(syntax::last_bend_open);
        if (const double bend = std::exchange(pieces.back().bend, 0); bend != 0) {
            const Span place = source_->span_of(block->fields.back().text);
            findings.add(syntax::last_bend_open, place, "the shape ends with a bend of {:g} degrees; expected 0", bend);
            maker_.pass_over(steel_, place, "no leg follows this bend");
            reading = Reading::partial;
        }
        const Field* diameter = header.find('d');
        return shape_of(pieces, diameter != nullptr ? diameter->number() : 0);
    }

    void read_header(const Block& header, Item& bar) {
        for (const auto& [key, tag] : order_fields) {
            const Field* field = header.find(key);
            const std::string value = field != nullptr ? source_->decode(field->value()) : "";
            const Span place = source_->span_of(field != nullptr ? field->text : header.text);
            if (!has_order_) {
                maker_.set(order_, tag, value, place);
            } else if (value != order_.text(tag)) {
                maker_.keep_unmapped(bar, unmapped_name(key), value, place,
                                     fmt::format("a bar with a {} of its own", tag.name()));
            }
        }
        has_order_ = true;
        for (char key = 'a'; key <= 'z'; ++key) {
            if (const Field* field = header.find(key)) {
                read_field(*field, bar);
            }
        }
    }

    void read_field(const Field& field, Item& bar) const {
        const Span place = source_->span_of(field.text);
        const std::string text = source_->decode(field.value());
        switch (field.key()) {
            case 'p': maker_.set(bar, "Pos", text, place); break;
            case 'n': maker_.set(bar, "PieceCount", field.number(), place); break;
            case 'd': maker_.set(bar, "Diameter", field.number(), place); break;
            case 'g': maker_.set(bar, "SteelQuality", text, place); break;
            case 's': maker_.set(bar, "BendingDevice", field.number(), place); break;
            case 'l': maker_.keep_stated(bar, stated_length, to_decimal(field.number()), place); break;
            case 'e': maker_.keep_stated(bar, stated_weight, to_decimal(field.number(), 3), place); break;
            default:
                if (unmapped_keys.find(field.key()) != std::string_view::npos) {
                    maker_.keep_unmapped(bar, unmapped_name(field.key()), text, place,
                                         fmt::format("the header's field {}", field.key()));
                }
        }
    }

    void add_segments(const LocatedShape& located, RecordType type, Item& bar) const {
        const std::vector<pxml::Segment>& segments = located.shape.segments;
        const bool has_arc = std::ranges::any_of(segments, &pxml::Segment::is_spiral);
        // BF2D does not say; this is the conjecture of PXML's footnote 37.
        if (type == RecordType::spatial_bar) {
            maker_.set(bar, "ShapeMode", "polygonal", bar.origin);
        } else if (has_arc || segments.size() > 1) {
            maker_.set(bar, "ShapeMode", has_arc || bar.mentions("BendingDevice") ? "realistic" : "schematic",
                       bar.origin);
        }
        maker_.set(bar, "RotZ", located.shape.rot_z <= -180 ? 180 : located.shape.rot_z, bar.origin);
        for (std::size_t index = 0; index < segments.size(); ++index) {
            const Span place = located.origins[index];
            // In BF2D a bend stands with the leg before it.
            const bool follows_bend = type == RecordType::flat_bar && index > 0 && !segments[index].is_spiral;
            const Span bend = follows_bend ? located.origins[index - 1] : place;
            Item& segment = bar.items.emplace_back(TreeMaker::make("Segment", place));
            maker_.set(segment, "Type", segments[index].is_spiral ? "spiral" : "normal", place);
            maker_.set(segment, "RotX", segments[index].rot_x, bend);
            maker_.set(segment, "BendY", segments[index].bend_y, bend);
            maker_.set(segment, "L", segments[index].length, place);
        }
    }

    void keep_other_blocks(const Record& record, RecordType type, Item& bar) const {
        constexpr auto kinds = std::to_array<std::pair<char, std::string_view>>(
            {{'A', "the spacers of block A"}, {'M', "couplers and threads"}, {'P', "the private block"}});
        for (const auto& [letter, what] : kinds) {
            const Block* block = record.find(letter);
            if (block == nullptr) {
                continue;
            }
            const Span place = source_->span_of(block->text);
            if (const auto start =
                    letter == 'P' && type == RecordType::spatial_bar ? read_place(*block) : std::nullopt) {
                maker_.set(bar, "X", start->x, place);
                maker_.set(bar, "Y", start->y, place);
                maker_.set(bar, "Z", start->z, place);
            } else {
                maker_.keep_unmapped(bar, unmapped_name(letter), source_->decode(block->content()), place, what);
            }
        }
    }

    const Source* source_;
    TreeMaker maker_;
    Findings* findings_;
    Span start_ = source_->span_of(source_->text().substr(0, 0));
    Item order_ = TreeMaker::make("Order", start_);
    Item steel_ = TreeMaker::make("Steel", start_);
    bool has_order_ = false;
};

}  // namespace

Recognition recognise_bvbs(const Source& source) {
    const std::string_view start = source.text().substr(0, 4096);
    const std::string_view first = start.substr(std::min(start.size(), start.find_first_not_of(" \t\r\n")));
    if (first.size() > 4 && first[4] == '@' && record_type_names.find(first.substr(0, 4))) {
        return Recognition::yes;
    }
    return start.find("@H") != std::string_view::npos && start.find("@d") != std::string_view::npos
               ? Recognition::if_extension_agrees
               : Recognition::no;
}

Item read_bvbs(Source& source, pxml::Model& model, Findings& findings) {
    source.keep_bytes();
    check_plain_bytes(source, syntax::encoding_wide, findings);
    RecordReader reader(source, model, findings);
    for (std::string_view rest = source.text(); !rest.empty();) {
        reader.read(take_line(rest));
    }
    return std::move(reader).finish();
}

}  // namespace cadconform::bvbs
