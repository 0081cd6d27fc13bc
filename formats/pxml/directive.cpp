#include "formats/pxml/directive.hpp"

#include <memory>
#include <utility>

#include <re2/re2.h>

#include "core/text/text.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/tables.hpp"
#include "formats/xml/parser.hpp"

namespace cadconform::pxml {
namespace {

constexpr std::string_view directive_schema = R"(
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:include" xmlns="urn:include"
           elementFormDefault="qualified">
  <xs:element name="Include">
    <xs:complexType>
      <xs:all>
        <xs:element name="FileName" type="xs:string"/>
        <xs:element name="Filter" type="Filters" minOccurs="0"/>
      </xs:all>
    </xs:complexType>
  </xs:element>
  <xs:complexType name="Filters">
    <xs:sequence>
      <xs:element name="IncludeFilter" type="Filter" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence>
  </xs:complexType>
  <xs:complexType name="Filter">
    <xs:all>
      <xs:element name="DataTableName" type="xs:string"/>
      <xs:element name="DataColumnName" type="xs:string"/>
      <xs:element name="Condition" type="xs:string"/>
    </xs:all>
  </xs:complexType>
</xs:schema>)";

struct WrittenFilter {
    std::string table;
    std::string column;
    std::string condition;
};

struct DirectiveHandler : xml::Handler {
    std::string path;
    std::vector<WrittenFilter> filters;
    WrittenFilter current;

    void start(const xml::StartTag& /*tag*/) override {}

    void end(const xml::EndTag& tag) override {
        if (tag.name == "FileName") {
            path = strip(tag.text);
        } else if (tag.name == "DataTableName") {
            current.table = strip(tag.text);
        } else if (tag.name == "DataColumnName") {
            current.column = strip(tag.text);
        } else if (tag.name == "Condition") {
            current.condition = tag.text;
        } else if (tag.name == "IncludeFilter") {
            filters.push_back(std::exchange(current, {}));
        }
    }
};

/// Returns the first fault of the XML, if it has one.
std::optional<std::string> parse_directive(std::string_view text, const Limits& limits, DirectiveHandler& handler) {
    static const xml::Vocabulary vocabulary = [] {
        const Rule* rule = &syntax::include_malformed;
        return xml::Vocabulary{.schema = directive_schema,
                               .target_namespace = "urn:include",
                               .root = "Include",
                               .rules = {.not_well_formed = rule,
                                         .doctype = rule,
                                         .wrong_root = rule,
                                         .unknown_element = rule,
                                         .missing_element = rule,
                                         .misplaced_element = rule,
                                         .stray_text = rule}};
    }();
    // The text is decoded already, whatever encoding its own declaration names.
    if (const std::size_t end = text.find("?>"); text.starts_with("<?xml") && end != std::string_view::npos) {
        text.remove_prefix(end + 2);
    }
    Source source("Include", std::string(text));
    Findings faults(1);
    xml::parse(source, vocabulary, limits, handler, faults);
    return faults.listed().empty() ? std::nullopt : std::optional(faults.listed().front().message());
}

std::optional<Filter> compile_filter(const WrittenFilter& written, Span place, Findings& findings) {
    const auto table = std::ranges::find(tables(), written.table, [](const Table& each) { return each.name.name(); });
    if (table == tables().end()) {
        findings.add(syntax::include_malformed, place, "a filter names the table {}, which PXML does not have",
                     quote(written.table));
        return std::nullopt;
    }
    const auto column =
        std::ranges::find(table->members, written.column, [](const Member& each) { return each.tag.name(); });
    if (column == table->members.end() || column->kind == Kind::table) {
        findings.add(syntax::include_malformed, place, "a filter names the field {}, which {} does not have",
                     quote(written.column), written.table);
        return std::nullopt;
    }
    const auto pattern = std::make_shared<const RE2>(written.condition, RE2::Quiet);
    if (!pattern->ok()) {
        findings.add(syntax::include_malformed, place, "the condition {} is no regular expression: {}",
                     quote(written.condition), quote(Encoding::utf8().decode(pattern->error())));
        return std::nullopt;
    }
    return Filter{table->name, column->tag,
                  [pattern](std::string_view value) { return RE2::FullMatch({value.data(), value.size()}, *pattern); }};
}

}  // namespace

std::optional<Directive> read_directive(const Field& include, const Limits& limits, Findings& findings) {
    if (!include.word().starts_with('<')) {
        return Directive{.path = std::string(include.word())};
    }
    findings.exercise(syntax::include_malformed);
    DirectiveHandler handler;
    const auto fault = parse_directive(include.word(), limits, handler);
    if (fault || handler.path.empty()) {
        findings.add(syntax::include_malformed, include.origin, "in the complex Include, {}",
                     fault.value_or("FileName is empty"));
        return std::nullopt;
    }
    Directive directive{.path = std::move(handler.path)};
    for (const WrittenFilter& written : handler.filters) {
        auto filter = compile_filter(written, include.origin, findings);
        if (!filter) {
            return std::nullopt;
        }
        directive.filters.push_back(*std::move(filter));
    }
    return directive;
}

}  // namespace cadconform::pxml
