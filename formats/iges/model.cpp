#include "formats/iges/model.hpp"

#include <algorithm>
#include <cmath>

#include "core/document.hpp"
#include "core/text/text.hpp"
#include "formats/iges/decoder.hpp"

namespace cadconform::iges {
namespace {

std::string_view without_padding(std::string_view text) {
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Adds text as records of at most `width` bytes, leaving out those that would be blank.
void add_wrapped(std::string_view text, std::size_t width, std::vector<std::string>& records) {
    for (std::size_t begin = 0; begin < text.size(); begin += width) {
        if (const std::string_view piece = trim(text.substr(begin, width)); !piece.empty()) {
            records.emplace_back(piece);
        }
    }
}

Parameter parameter_of(const ValueList& list, const Value& value) {
    switch (value.token) {
        case Token::integer: return static_cast<std::int64_t>(value.number);
        case Token::real: return Real{value.number, value.is_double};
        case Token::string: return std::string(list.text_of(value));
        case Token::empty: break;
    }
    return {};
}

class Loader {
public:
    Loader(const File& file, std::vector<Remark>& losses) : file_(file), decoder_(file), losses_(losses) {}

    Model load() {
        Model model{.delimiters = file_.global.delimiters.value_or(Delimiters{})};
        for (const Span span : file_.unread) {
            lose(span, unreadable_loss);
        }
        load_start(model.start);
        std::vector<Span> spans;
        std::ranges::transform(file_.records(Section::global), std::back_inserter(spans), &Record::data);
        model.global = content_of(file_.global.list, file_.global.list.values.size(), spans, data_columns);
        model.items.reserve(file_.entities.size());
        for (const Entity& entity : file_.entities) {
            model.items.push_back(item_of(entity));
        }
        return model;
    }

private:
    void lose(Span span, std::string_view why) { losses_.push_back({span, std::string(why)}); }

    void load_start(std::vector<std::string>& start) {
        for (const Record& record : file_.records(Section::start)) {
            std::string text(without_padding(file_.text(record.data())));
            // At the start of a file such bytes would announce another encoding.
            if (start.empty() && (text.find('\0') < 4 || text.starts_with("\xEF\xBB\xBF") ||
                                  text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF"))) {
                lose(record.data(), unreadable_loss);
                text.clear();
            }
            const std::size_t before = start.size();
            add_wrapped(text, data_columns, start);
            start.resize(std::max(start.size(), before + 1));
        }
    }

    /// `spans` are the data of the list's records, and `width` is the room in one.
    Content content_of(const ValueList& list, std::size_t count, const std::vector<Span>& spans, std::size_t width) {
        Content content;
        if (list.is_whole) {
            for (const Value& value : std::span(list.values).first(count)) {
                content.parameters.push_back(parameter_of(list, value));
            }
        }
        for (const Span span : spans) {
            if (list.is_whole && span.end > list.terminator.end) {
                add_wrapped(trim(file_.text({std::max(span.begin, list.terminator.end), span.end})), width,
                            content.records);
            } else if (!list.is_whole) {
                if (span.size() != width) {
                    lose(span, "this record has the wrong length, and its list could not be read");
                }
                content.records.emplace_back(without_padding(file_.text(span).substr(0, width)));
            }
        }
        return content;
    }

    std::string field_text(const Entity& entity, int number) {
        const Span span = file_.value_span(entity, number);
        if (span.size() > field_columns) {
            lose(span, "this does not fit the eight bytes of its field");
            return {};
        }
        return std::string(trim(file_.text(span)));
    }

    Item item_of(const Entity& entity) {
        const Span entry = file_.records(Section::directory)[entity.record].whole();
        if (!entity.is_read || (entity.parameter_count == 0 && entity.type() != type::null)) {
            lose(entry, "this entity could not be read, and becomes a null entity; `check` says why");
            return {.number = entity.number, .content = {.records = {"0;"}}};
        }
        const Parameters& parameters = decoder_.decode(entity);
        std::vector<Span> spans;
        for (const Record& record : file_.parameter_records(entity)) {
            spans.push_back(file_.parameters_in(record));
        }
        const std::string reserved = fmt::format("{:>8}{:>8}", field_text(entity, field::first_reserved),
                                                 field_text(entity, field::second_reserved));
        Item item{entity.number, entity.directory, is_ascii(reserved) ? std::string(without_padding(reserved)) : "",
                  field_text(entity, field::label),
                  content_of(parameters.list, parameters.written, spans, parameter_columns)};
        if (parameters.is_sound) {
            for (const std::size_t number : parameters.pointers) {
                if (const double pointer = parameters.real(number);
                    pointer != 0 && std::abs(pointer) <= largest_pointer) {
                    item.content.parameters[number] = Pointer{static_cast<int>(pointer)};
                }
            }
        } else if (is_renumbered() && entity.type() != type::null) {
            lose(entry, "the entities are numbered afresh, and any pointers among this one's parameters are not");
        }
        return item;
    }

    bool is_renumbered() const {
        return file_.entities.back().number != 2 * static_cast<int>(file_.entities.size()) - 1;
    }

    const File& file_;
    Decoder decoder_;
    std::vector<Remark>& losses_;
};

}  // namespace

Model load(const File& file, std::vector<Remark>& losses) {
    return Loader(file, losses).load();
}

}  // namespace cadconform::iges
