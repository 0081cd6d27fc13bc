#include <array>
#include <random>

#include <gtest/gtest.h>

#include "formats/xml/parser.hpp"
#include "formats/xml/rules.hpp"
#include "formats/xml/tags.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"
#include "validator/registry.hpp"

// xmllint shares no code with Xerces or with us, so where both judge a changed document alike, both are likely right.

namespace cadconform::xml {
namespace {

using namespace testing;

/// Where an element lies in a text.
struct Element {
    std::string_view name;
    std::size_t begin = 0;
    std::size_t content = 0;
    std::size_t content_end = 0;
    std::size_t end = 0;

    std::size_t name_end() const { return begin + 1 + name.size(); }
};

/// All but the root.
std::vector<Element> elements_of(std::string_view text) {
    std::vector<Element> open;
    std::vector<Element> closed;
    std::string_view rest = text;
    for (std::string_view tag = take_tag(rest); !tag.empty(); tag = take_tag(rest)) {
        const auto begin = static_cast<std::size_t>(tag.data() - text.data());
        const std::size_t end = begin + tag.size();
        if (tag.starts_with("</")) {
            closed.push_back({open.back().name, open.back().begin, open.back().content, begin, end});
            open.pop_back();
        } else {
            (tag.ends_with("/>") ? closed : open).push_back({tag_name(tag), begin, end, end, end});
        }
    }
    closed.pop_back();
    return closed;
}

constexpr std::array odd_values{"", "many", "-1", "0", "2", "1.5", "1,5", "1e3", "true", "TRUE", "1 2", "+7", "0x10"};

constexpr std::array odd_attributes{
    R"(xsi:nil="true")",        R"(xsi:nil="false")",       R"(xsi:type="xs:string")", R"(xsi:type="xs:anyType")",
    R"(xsi:type="xs:double")",  R"(xsi:type="xs:byte")",    R"(xsi:type="xs:token")",  R"(xsi:type="xs:boolean")",
    R"(xsi:type="xs:unknown")", R"(xsi:type="commented")",  R"(xsi:type="Bar")",       R"(xsi:other="1")",
    R"(colour="red")",          R"(xsi:type="xs:decimal")",
};

class Mutator {
public:
    std::string mutated(std::string text) {
        const std::string original = text;
        const std::vector<Element> elements = elements_of(original);
        const Element element = pick(elements);
        const std::string whole = original.substr(element.begin, element.end - element.begin);
        switch (below(9)) {
            case 0: return text.erase(element.begin, whole.size());
            case 1: return text.insert(element.end, whole);
            case 2: return text.insert(pick(elements).end, whole);
            case 3: return text.insert(element.end, pick(std::array{"<stranger/>", "words", "<![CDATA[x]]>"}));
            case 4: return with_odd_content(text, element);
            case 5:
            case 6: return with_changed_attribute(text, element);
            case 7: return with_odd_attribute(text, element);
            default: return with_odd_attribute(with_odd_content(text, element), element);
        }
    }

private:
    // The standard fixes the engine's numbers, but not those of its distributions.
    std::size_t below(std::size_t limit) { return engine_() % limit; }

    template <typename List>
    typename List::value_type pick(const List& list) {
        return list.at(below(list.size()));
    }

    std::string with_odd_content(std::string text, const Element& element) {
        return text.replace(element.content, element.content_end - element.content, pick(odd_values));
    }

    std::string with_odd_attribute(std::string text, const Element& element) {
        return text.insert(element.name_end(), fmt::format(R"( xmlns:xsi="{0}-instance" xmlns:xs="{0}" {1})",
                                                           "http://www.w3.org/2001/XMLSchema", pick(odd_attributes)));
    }

    std::string with_changed_attribute(std::string text, const Element& element) {
        std::vector<RawAttribute> attributes;
        std::string_view rest = std::string_view(text).substr(element.name_end(), element.content - element.name_end());
        while (const auto attribute = take_attribute(rest)) {
            attributes.push_back(*attribute);
        }
        if (attributes.empty()) {
            return with_odd_content(text, element);
        }
        const RawAttribute attribute = pick(attributes);
        const std::string changed = below(3) == 0 ? "" : fmt::format(R"({}="{}")", attribute.name, pick(odd_values));
        return text.replace(static_cast<std::size_t>(attribute.whole.data() - text.data()), attribute.whole.size(),
                            changed);
    }

    std::mt19937 engine_{2024};  // NOLINT(cert-msc32-c, cert-msc51-cpp): a failure must repeat.
};

class Bystander : public Handler {
public:
    void start(const StartTag& /*tag*/) override {}
    void end(const EndTag& /*tag*/) override {}
};

/// What the schema alone has against the text, with no fault left to a format's reader.
std::string schema_faults(const std::string& text, Vocabulary vocabulary) {
    static constexpr Rule any = rule::not_well_formed("test/any");
    vocabulary.rules = {&any, &any, &any, &any, &any, &any, &any, &any, &any, &any, &any, &any, &any};
    const Settings settings;
    Input input("input", text, settings);
    Findings findings;
    Bystander bystander;
    parse(input.source(), vocabulary, settings.limits, bystander, findings);
    return findings.listed().empty() ? "" : findings.listed().front().message();
}

bool reader_objects(std::string_view format, const std::string& text) {
    const Settings settings;
    Input input("input", text, settings);
    Findings findings;
    const auto document = format_named(format).read(input, std::nullopt, findings);
    return !findings.listed().empty() || !document->unread().empty();
}

/// The changed part of a text, for a message.
std::string change_between(const std::string& before, const std::string& after) {
    const auto place = static_cast<std::size_t>(std::ranges::mismatch(before, after).in2 - after.begin());
    return after.substr(place - std::min<std::size_t>(place, 60), 260);
}

void expect_agreement(std::string_view format, std::string_view schema_path, const Vocabulary& vocabulary,
                      std::string_view example) {
    constexpr std::size_t mutants = 300;
    const std::string original = read_bytes(project_path(example));
    const Scratch scratch;
    Mutator mutator;
    std::vector<std::string> texts;
    for (std::size_t index = 0; index < mutants; ++index) {
        scratch.write(fmt::format("m{}.xml", index), texts.emplace_back(mutator.mutated(original)));
    }
    const std::string verdicts =
        run_in(scratch, fmt::format("xmllint --nonet --noout --schema '{}' m*.xml", project_path(schema_path))).err;
    std::size_t refused = 0;
    for (std::size_t index = 0; index < mutants; ++index) {
        const bool is_valid = verdicts.find(fmt::format("m{}.xml validates", index)) != std::string::npos;
        const std::string faults = schema_faults(texts[index], vocabulary);
        EXPECT_EQ(faults.empty(), is_valid) << faults << "\n" << change_between(original, texts[index]);
        // A reader may know more than the schema, but never less.
        EXPECT_TRUE(is_valid || reader_objects(format, texts[index])) << change_between(original, texts[index]);
        refused += is_valid ? 0 : 1;
    }
    EXPECT_GT(refused, mutants / 5);
    EXPECT_LT(refused, mutants - mutants / 10);
}

TEST(Xmllint, AgreesOnMutatedPxml) {
    constexpr std::string_view path = "schemas/pxml-1.3.xsd";
    static const std::string schema = read_bytes(project_path(path));
    expect_agreement("pxml", path, {schema, "http://progress-m.com/ProgressXML/Version1", "PXML_Document"},
                     "corpus/pxml/valid/pass-every-field.pxml");
}

TEST(Xmllint, AgreesOnMutatedXnc) {
    constexpr std::string_view path = "schemas/xnc-8.xsd";
    static const std::string schema = read_bytes(project_path(path));
    expect_agreement("xnc", path, {schema, "urn:dstv:nc", "NC-DATA"}, "corpus/xnc/valid/pass-every-block.xml");
}

}  // namespace
}  // namespace cadconform::xml
