#include "formats/bvbs/record_check.hpp"

#include <algorithm>

#include "core/plain_text.hpp"
#include "core/text/numbers.hpp"
#include "formats/bvbs/syntax_rules.hpp"

namespace cadconform::bvbs {
namespace {

struct Layout {
    std::string_view header_keys;
    std::string_view blocks;
    Syntax shape;
    std::string_view shape_keys = "lwr";
};

/// By RecordType.
constexpr auto layouts = std::to_array<Layout>({
    {"jriplnedgsvatc", "HGAMP", Syntax::flat_shape},
    {"jriplnedgsvatc", "HGAMP", Syntax::spatial_shape, "xyz"},
    {"jriplnedgsvatc", "HGAMP", Syntax::helix_shape, "lwrng"},
    {"jriplnegsmbvatc", "HGAMXYP", Syntax::mesh_shape},
    {"jriplnegmhvatc", "HP", Syntax::flat_shape},
    {"jriplnemhatc", "HP", Syntax::flat_shape},
});

constexpr std::string_view numeric_keys = "lnedsbh";

bool has(std::string_view letters, char letter) {
    return letters.find(letter) != std::string_view::npos;
}

std::string listed(std::string_view letters) {
    return fmt::to_string(fmt::join(letters, ", "));
}

/// From the start of the record through the C of its checksum.
std::string_view summed_part(const Record& record, const Source& source) {
    return source.slice({source.span_of(record.type).begin, source.span_of(record.checksum).begin});
}

/// Of the blocks in their order. Those of the same rank exclude each other, but for X and Y.
std::size_t rank_of(char letter) {
    constexpr std::array<std::string_view, 5> ranks{"H", "GA", "M", "XY", "P"};
    return static_cast<std::size_t>(
        std::ranges::find_if(ranks, [&](std::string_view each) { return has(each, letter); }) - ranks.begin());
}

std::optional<Remark> find_unknown_field(const Block& shape, RecordType type, const Source& source) {
    const std::string_view known = layouts.at(static_cast<std::size_t>(type)).shape_keys;
    char before = 0;
    for (const Field& field :
         std::span(shape.fields).subspan(type == RecordType::mesh && !shape.fields.empty() ? 1 : 0)) {
        if (!has(known, field.key())) {
            return Remark{source.span_of(field.text), fmt::format("the field {} in block G", field.key())};
        }
        if ((before == 'l' && field.key() == 'r') || (before == 'r' && field.key() == 'l')) {
            return Remark{source.span_of(field.text), "a leg with a bending radius of its own"};
        }
        before = field.key();
    }
    return std::nullopt;
}

class BlockCheck {
public:
    BlockCheck(const Record& record, RecordType type, const Source& source, Findings& findings)
        : record_(&record),
          type_(type),
          layout_(layouts.at(static_cast<std::size_t>(type))),
          source_(&source),
          findings_(&findings) {}

    Reading run() && {
        findings_->exercise(syntax::block_misplaced, syntax::field_unexpected, syntax::field_repeated,
                            syntax::number_malformed, syntax::decimal_comma);
        check_header(record_->blocks.front());
        for (std::size_t index = 1; index < record_->blocks.size(); ++index) {
            if (const Block& block = record_->blocks[index]; check_place(block, record_->blocks[index - 1])) {
                check_content(block);
            }
        }
        report_commas();
        return reading_;
    }

private:
    void limit_to(Reading reading) { reading_ = std::max(reading_, reading); }

    void check_header(const Block& header) {
        std::string seen;
        std::size_t last_rank = 0;
        for (const Field& field : header.fields) {
            const Span place = source_->span_of(field.text);
            const std::size_t rank = layout_.header_keys.find(field.key());
            const Fault unexpected = Fault(syntax::field_unexpected).repeated(Counted::records).for_each(field.key());
            if (has(seen, field.key())) {
                findings_->add(syntax::field_repeated, place, "the header has the field {} more than once",
                               field.key());
                limit_to(Reading::partial);
                continue;
            }
            seen += field.key();
            if (rank == std::string_view::npos) {
                findings_->add(unexpected, place, "the header of {} has a field {}; expected only {}", record_->type,
                               field.key(), listed(layout_.header_keys));
                continue;
            }
            if (rank < last_rank) {
                findings_->add(unexpected, place, "field {} follows {}; expected it before", field.key(),
                               layout_.header_keys[last_rank]);
            }
            last_rank = rank;
            if (has(numeric_keys, field.key()) && !field.value().empty()) {
                check_number(field);
            }
        }
    }

    void check_number(const Field& field) {
        const bool is_count = field.key() == 'n';
        if (find_departure(is_count ? Syntax::count : Syntax::number, field.value())) {
            findings_->add(syntax::number_malformed, source_->span_of(field.text), "field {} is {}; expected {}",
                           field.key(), quote_piece(*source_, field.value()), is_count ? "a count" : "a number");
            limit_to(Reading::none);
        } else if (has(field.text, ',')) {
            with_commas_.push_back(field.text);
        }
    }

    /// Says whether the block is one to read.
    bool check_place(const Block& block, const Block& before) {
        const Span place = source_->span_of(block.text);
        const char letter = block.letter();
        const bool is_of_mesh = has("XY", letter);
        if (!has(layout_.blocks, letter)) {
            findings_->add(syntax::block_misplaced, place, "{} has a block {}; expected only {} and C", record_->type,
                           letter, listed(layout_.blocks));
        } else if (!is_of_mesh && has(seen_blocks_, letter)) {
            findings_->add(syntax::block_misplaced, place, "the record has the block {} more than once", letter);
        } else {
            if (!is_of_mesh) {
                seen_blocks_ += letter;
            }
            if (rank_of(letter) + (is_of_mesh ? 1 : 0) <= rank_of(before.letter())) {
                findings_->add(syntax::block_misplaced, place, "block {} follows {}; expected {}", letter,
                               before.letter(),
                               rank_of(letter) == rank_of(before.letter()) ? "only one of them" : "it before");
            }
            return true;
        }
        limit_to(Reading::partial);
        return false;
    }

    Syntax syntax_of(char letter) const {
        switch (letter) {
            case 'G': return layout_.shape;
            case 'A': return Syntax::spacers;
            case 'M': return Syntax::couplers;
            default: return Syntax::mesh_bars;
        }
    }

    void check_content(const Block& block) {
        const char letter = block.letter();
        if (letter == 'P') {
            return;
        }
        findings_->exercise(syntax::geometry_malformed);
        if (const auto rest = find_departure(syntax_of(letter), block.content())) {
            const bool is_first_hand = letter == 'G' && type_ == RecordType::flat_bar;
            findings_->add_as(is_first_hand ? Severity::error : Severity::warning, syntax::geometry_malformed,
                              source_->span_of(rest->empty() ? block.text : *rest), "block {} {}; expected {}", letter,
                              rest->empty() ? "is empty" : "goes on with " + quote_piece(*source_, *rest),
                              is_first_hand ? "a number for each leg l and for the bend w after it"
                                            : "the fields of such a block, in their order");
            limit_to(Reading::none);
        } else if (letter == 'G') {
            for (const Field& field : block.fields) {
                if (has(field.text, ',')) {
                    with_commas_.push_back(field.text);
                }
            }
        }
    }

    void report_commas() const {
        if (with_commas_.empty()) {
            return;
        }
        const std::string_view first = with_commas_.front();
        findings_
            ->add(Fault(syntax::decimal_comma).repeated(Counted::records), source_->span_of(first),
                  "field {} is {}; expected a decimal point", first.front(), quote_piece(*source_, first.substr(1)))
            .fix(Safety::safe, [&] { return comma_edits(); });
    }

    std::vector<Edit> comma_edits() const {
        std::vector<Edit> edits;
        std::string summed(record_->checksum.empty() ? "" : summed_part(*record_, *source_));
        for (const std::string_view field : with_commas_) {
            std::string mended(field);
            std::ranges::replace(mended, ',', '.');
            if (!summed.empty()) {
                summed.replace(static_cast<std::size_t>(field.data() - record_->type.data()), field.size(), mended);
            }
            edits.push_back({source_->span_of(field), std::move(mended)});
        }
        if (!summed.empty()) {
            edits.push_back({source_->span_of(record_->checksum), fmt::to_string(checksum_of(summed))});
        }
        return edits;
    }

    const Record* record_;
    RecordType type_;
    Layout layout_;
    const Source* source_;
    Findings* findings_;
    Reading reading_ = Reading::whole;
    std::string seen_blocks_ = "H";
    std::vector<std::string_view> with_commas_;
};

}  // namespace

bool check_checksum(const Record& record, const Source& source, Findings& findings) {
    if (record.type == record_type_names[RecordType::girder]) {
        return true;
    }
    findings.exercise(syntax::checksum_missing, syntax::checksum_wrong);
    if (record.checksum.empty()) {
        const Offset end = source.span_of(record.blocks.back().text).end;
        findings.add(Fault(syntax::checksum_missing).repeated(Counted::records), {end - 1, end},
                     "the record ends after block {}; expected the checksum C", record.blocks.back().letter());
        return true;
    }
    const int expected = checksum_of(summed_part(record, source));
    if (parse_integer(record.checksum) != expected) {
        findings.add(syntax::checksum_wrong, source.span_of(record.checksum), "the checksum is {}; expected {}",
                     record.checksum, expected);
        return false;
    }
    return true;
}

std::optional<Remark> find_unknown_layout(const Record& record, const Source& source) {
    const std::optional<RecordType> type = record_type_names.find(record.type);
    if (!type) {
        return Remark{source.span_of(record.type), fmt::format("a record of type {}", record.type)};
    }
    for (const Block& block : record.blocks) {
        if (!has("HGAMXYP", block.letter())) {
            return Remark{source.span_of(block.text), fmt::format("a block {} in {}", block.letter(), record.type)};
        }
    }
    const Block* shape = record.find('G');
    return shape != nullptr ? find_unknown_field(*shape, *type, source) : std::nullopt;
}

Reading check_blocks(const Record& record, RecordType type, const Source& source, Findings& findings) {
    return BlockCheck(record, type, source, findings).run();
}

}  // namespace cadconform::bvbs
