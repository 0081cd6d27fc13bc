#include "formats/cldata/command.hpp"

#include <algorithm>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"

namespace cadconform::cldata {
namespace {

/// Far above any real command; it bounds what one record can make a reader allocate.
constexpr std::size_t longest_command = 50'000;

/// The characters of the words from `first` up to `end`, without the blanks that fill them.
Element join_words(const Record& record, std::size_t first, std::size_t end) {
    std::string text;
    for (std::size_t number = first; number < end; ++number) {
        text += record.text(number);
    }
    return {std::string(trim(text))};
}

template <typename Entry>
Element spelled(const Entry* entry, std::int32_t code) {
    return entry != nullptr ? Element{std::string(entry->name)} : Element{fmt::format("code {}", code), {}, true};
}

bool holds_only_text(const Record& record) {
    for (std::size_t number = 4; number <= record.size(); ++number) {
        if (!record.has(number, WordType::text) && !record.is_null(number)) {
            return false;
        }
    }
    return true;
}

void read_coded(const Record& record, Command& command) {
    command.word = major_coded(record[3].as_integer());
    command.major = spelled(command.word, record[3].as_integer());
    if (command.is_text() && holds_only_text(record)) {
        command.elements.push_back(join_words(record, 4, record.size() + 1));
        return;
    }
    for (std::size_t number = 4; number <= record.size(); ++number) {
        if (record.has(number, WordType::text)) {
            command.elements.push_back(join_words(record, number, number + 1));
        } else if (const std::int32_t code = record.code(number).value_or(0); code != 0) {
            command.elements.push_back(spelled(minor_coded(code), code));
        } else {
            command.elements.push_back({.number = record.real(number)});
        }
    }
}

void read_literal(const Record& record, Command& command) {
    std::size_t start = end_of_couplet(record, 3);
    command.major = join_words(record, 4, start);
    command.word = major_named(command.major.text);
    while (start <= record.size()) {
        const std::size_t end = end_of_couplet(record, start);
        command.elements.push_back(record.code(start) == 0 ? Element{.number = record.real(start + 1)}
                                                           : join_words(record, start + 1, end));
        start = end;
    }
}

/// Fills words from the left.
void add_running_text(Program& program, std::string_view text) {
    while (!text.empty()) {
        std::string word(take_characters(text, characters_in_word));
        program.add_text(word.append(characters_in_word - count_characters(word), ' '));
    }
}

void add_string_couplet(Program& program, std::string_view text) {
    // A length of 0 would announce a real, so an empty item is one blank.
    const std::size_t characters = count_characters(text);
    program.add(Word::integer(static_cast<std::int32_t>(std::max<std::size_t>(characters, 1))));
    if (characters < characters_in_word) {
        program.add_text(std::string(characters_in_word - characters, ' ').append(text));
    } else {
        add_running_text(program, text);
    }
}

const MinorWord* minor_in(const Argument& argument) {
    const MinorWord* word = minor_named(argument.text);
    return word != nullptr ? word : minor_named(to_upper(argument.text));
}

bool has_code(const Argument& argument) {
    if (argument.number) {
        return true;
    }
    const MinorWord* word = minor_in(argument);
    return word != nullptr && word->code != 0;
}

void add_coded(Program& program, const MajorWord& word, std::span<const Argument> arguments, Span span) {
    program.open_numbered(span, {record_type::command, word.code});
    for (const Argument& argument : arguments) {
        if (word.arguments == Arguments::text) {
            add_running_text(program, argument.text);
        } else {
            program.add(argument.number ? Word::real(*argument.number) : Word::integer(minor_in(argument)->code));
        }
    }
}

}  // namespace

std::string Element::spelling() const {
    return number ? to_decimal(*number) : text;
}

bool Command::is_motion() const {
    const bool is_channel = major.text == verbatim_word && !elements.empty() && elements[0].text.starts_with("CHANNEL");
    return (effect() == Effect::moves && !is_channel) || effect() == Effect::arc;
}

bool Command::has(std::string_view minor) const {
    return std::ranges::any_of(elements, [&](const Element& each) { return equal_ignoring_case(each.text, minor); });
}

bool Command::has_unknown_code() const {
    return major.is_unknown_code || std::ranges::any_of(elements, &Element::is_unknown_code);
}

std::span<const Element> Command::numbers_after(std::string_view minor) const {
    auto first = elements.begin();
    if (!minor.empty()) {
        first =
            std::ranges::find_if(elements, [&](const Element& each) { return equal_ignoring_case(each.text, minor); });
        first += first == elements.end() ? 0 : 1;
    }
    return {first, std::find_if(first, elements.end(), [](const Element& each) { return !each.number; })};
}

std::optional<double> Command::first_number() const {
    const auto found = std::ranges::find_if(elements, [](const Element& each) { return each.number.has_value(); });
    return found != elements.end() ? found->number : std::nullopt;
}

const Element* Command::loaded_tool() const {
    // LOAD also takes pallets and parts.
    const std::size_t place = major.text == "LOAD" ? 1 : 0;
    const bool is_tool = effect() == Effect::loads_tool && place < elements.size() &&
                         (place == 0 || equal_ignoring_case(elements[0].text, "TOOL"));
    return is_tool ? &elements[place] : nullptr;
}

std::optional<Point3> Command::triple() const {
    return elements.size() == 3 && numbers_after({}).size() == 3 ? std::optional(point_in(elements)) : std::nullopt;
}

std::string Command::list() const {
    std::string text;
    for (const Element& element : elements) {
        text += &element == elements.data() ? "" : ",";
        text += element.spelling();
    }
    std::ranges::replace_if(text, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
    return text;
}

std::string Command::statement() const {
    std::string text = major.text;
    std::ranges::replace_if(text, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
    return elements.empty() ? text : text + "/" + list();
}

bool read_command(const Record& record, Command& command) {
    const std::int32_t type = record.type();
    if ((type != record_type::command && type != record_type::literal) || record.size() > longest_command) {
        return false;
    }
    command.elements.clear();
    if (type == record_type::command) {
        read_coded(record, command);
    } else {
        read_literal(record, command);
    }
    if (command.elements.size() == 1 && !command.elements[0].number && command.elements[0].text.empty()) {
        command.elements.clear();
    }
    return true;
}

void add_command(Program& program, std::string_view major, std::span<const Argument> arguments, Span span) {
    if (const MajorWord* word = major_named(major);
        word != nullptr && word->code != 0 &&
        (word->arguments == Arguments::text || std::ranges::all_of(arguments, has_code))) {
        add_coded(program, *word, arguments, span);
        return;
    }
    program.open_numbered(span, {record_type::literal});
    add_string_couplet(program, major);
    for (const Argument& argument : arguments) {
        if (argument.number) {
            program.add(Word::integer(0));
            program.add_real(*argument.number);
        } else {
            add_string_couplet(program, argument.text);
        }
    }
}

}  // namespace cadconform::cldata
