#include "formats/cldata/listing.hpp"

#include <charconv>

#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/scanner.hpp"
#include "formats/cldata/syntax_rules.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::string_view listing_heading = "; ISO 3592 CLDATA listing";

std::string escaped(std::string_view characters) {
    std::string text = "\"";
    for (const char byte : characters) {
        if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7F') {
            text += fmt::format("\\x{:02X}", static_cast<int>(byte));
        } else {
            text.append(byte == '"' || byte == '\\' ? "\\" : "").push_back(byte);
        }
    }
    return text + '"';
}

/// `word` has passed the grammar.
std::string unescaped(std::string_view word) {
    std::string characters;
    for (std::size_t index = 1; index + 1 < word.size(); ++index) {
        const bool is_escape = word[index] == '\\';
        index += is_escape ? 1 : 0;
        if (is_escape && word[index] == 'x') {
            char code = 0;
            std::from_chars(&word[index + 1], &word[index + 3], code, 16);
            characters += code;
            index += 2;
        } else {
            characters += word[index];
        }
    }
    return characters;
}

/// What a record means, where its numbers do not show it.
std::string annotation(const Record& record, Command& command) {
    const Layout* layout = layout_of(record);
    if (layout == nullptr || record.type() == record_type::position || find_misfit(record)) {
        return {};
    }
    return " ; " + (read_command(record, command) ? command.statement() : std::string(layout->title));
}

void add_listed_record(Program& program, const ListedLine& line, Span span) {
    program.open(span);
    for (const ListedWord& word : line.words) {
        if (word.value.type() == WordType::text) {
            program.add_text(unescaped(word.escaped));
        } else {
            program.add(word.value);
        }
    }
}

}  // namespace

Recognition recognise_listing(const Source& source) {
    if (source.text().starts_with(listing_heading)) {
        return Recognition::yes;
    }
    bool has_type = false;
    scan_listing(source, source.text().substr(0, 4096), [&](const ListedLine& line) {
        has_type = !line.unread && line.words.size() >= 2 && line.words[1].value.type() == WordType::integer &&
                   line.words[1].value.as_integer() >= 1000 && line.words[1].value.as_integer() % 1000 == 0;
        return !line.unread && line.words.empty();
    });
    return has_type ? Recognition::if_extension_agrees : Recognition::no;
}

Program read_listing(const Source& source, Findings& findings) {
    Program program;
    program.reserve_for(source.text().size());
    findings.exercise(syntax::listing_line_malformed);
    scan_listing(source, source.text(), [&](const ListedLine& line) {
        const Span span = source.span_of(line.place);
        if (line.unread) {
            if (program.empty() || !program.back().is_unread()) {
                findings.add(syntax::listing_line_malformed, span,
                             "W{} cannot be read from {}; expected an integer, a real or characters in double quotes",
                             line.words.size() + 1, quote(*line.unread));
            }
            program.open(span);
        } else if (!line.words.empty()) {
            add_listed_record(program, line, span);
        }
        if (line.comment) {
            program.add_comment(*line.comment, line.words.empty() ? Placement::own_line : Placement::after_record,
                                span);
        }
        return true;
    });
    program.breaks_off = !program.empty() && program.back().is_unread();
    return program;
}

std::string listed_word(const Record& record, std::size_t number) {
    const Word word = record[number];
    if (word.type() != WordType::real) {
        return word.type() == WordType::text ? escaped(record.text(number)) : fmt::to_string(word.as_integer());
    }
    const std::string digits = fmt::to_string(word.as_number() + 0.0);
    return digits.find_first_of(".en") == std::string::npos ? digits + ".0" : digits;
}

std::string listed_words(const Record& record, std::size_t first) {
    std::string text;
    for (std::size_t number = first; number <= record.size(); ++number) {
        text.append(number == first ? "" : " ").append(listed_word(record, number));
    }
    return text;
}

std::string write_listing(const Program& program) {
    std::string text = fmt::format("{}\n", listing_heading);
    Command command;
    auto comment = program.comments.begin();
    const auto is_due = [&](std::size_t records) {
        return comment != program.comments.end() && comment->records_before <= records;
    };
    for (std::size_t index = 0; index <= program.size(); ++index) {
        for (; is_due(index); ++comment) {
            text.append("$$").append(comment->text).append("\n");
        }
        if (index == program.size() || program[index].is_unread()) {
            continue;
        }
        text += listed_words(program[index], 1);
        if (is_due(index + 1) && comment->placement == Placement::after_record) {
            text.append(" $$").append((comment++)->text);
        } else {
            text += annotation(program[index], command);
        }
        text += '\n';
    }
    return text;
}

}  // namespace cadconform::cldata
