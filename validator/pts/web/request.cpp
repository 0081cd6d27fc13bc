#include "validator/pts/web/request.hpp"

#include <cstdint>
#include <utility>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "formats/xml/parser.hpp"
#include "formats/xml/rules.hpp"

namespace cadconform::embedded {
std::string_view pts_request_schema();
}

namespace cadconform::pts {
namespace {

struct InquiryFields {
    std::optional<std::string> server_path;
    std::optional<std::string> document;

    /// Clients in .NET write the names in either case. Null for another name.
    std::optional<std::string>* named(std::string_view name) {
        if (equal_ignoring_case(name, "PtsServerPath")) {
            return &server_path;
        }
        return equal_ignoring_case(name, "PxmlDocument") ? &document : nullptr;
    }
};

InquiryFields read_json_fields(std::string_view text) {
    using Json = nlohmann::json;
    constexpr int deepest = 16;
    InquiryFields fields;
    std::optional<std::string>* field = nullptr;
    // No tree is kept, since that of a hostile body would take many times its size.
    const auto take = [&](int depth, Json::parse_event_t event, Json& value) {
        if (depth > deepest) {
            throw Error("the body nests too deeply");
        }
        if (depth == 1 && event == Json::parse_event_t::key) {
            field = fields.named(value.get_ref<std::string&>());
        } else if (depth == 1 && field != nullptr && value.is_string()) {
            *field = std::move(value.get_ref<std::string&>());
        }
        return depth == 0 || (depth == 1 && event == Json::parse_event_t::key);
    };
    if (Json::parse(text, take, false).is_discarded()) {
        throw Error("the body is not valid JSON");
    }
    return fields;
}

/// Takes the two children of the root, whatever that and its namespace are called.
class InquiryHandler final : public xml::Handler {
public:
    void start(const xml::StartTag& /*tag*/) override { ++depth_; }

    void end(const xml::EndTag& tag) override {
        if (auto* field = depth_-- == 2 ? fields.named(tag.name) : nullptr) {
            *field = tag.text;
        }
    }

    InquiryFields fields;

private:
    std::size_t depth_ = 0;
};

InquiryFields read_xml_fields(Source& source) {
    static constexpr Rule broken = xml::rule::not_well_formed("pts/not-well-formed");
    static constexpr Rule tolerated = xml::rule::not_well_formed("pts/other-names");
    const std::string root = xml::peek_root(source).value_or(xml::Root()).name;
    const xml::Vocabulary vocabulary{
        .schema = embedded::pts_request_schema(),
        .target_namespace = "urn:cadconform:pts",
        .root = root,
        .rules = {.not_well_formed = &broken, .doctype = &broken, .invalid_value = &tolerated}};
    Findings findings(1);
    InquiryHandler handler;
    xml::parse(source, vocabulary, Limits(), handler, findings);
    for (const Finding& finding : findings.listed()) {
        if (finding.rule == &broken) {
            throw Error("the body is not well-formed XML: " + finding.message());
        }
    }
    return std::move(handler.fields);
}

}  // namespace

std::optional<std::string> decode_base64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    constexpr std::string_view spaces = " \t\r\n";
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3);
    std::uint32_t bits = 0;
    unsigned count = 0;
    for (const char character : text.substr(0, text.find_last_not_of("= \t\r\n") + 1)) {
        if (const std::size_t digit = digits.find(character); digit != std::string_view::npos) {
            bits = (bits << 6U) | static_cast<std::uint32_t>(digit);
            count += 6;
        } else if (spaces.find(character) == std::string_view::npos) {
            return std::nullopt;
        }
        if (count >= 8) {
            count -= 8;
            bytes.push_back(static_cast<char>((bits >> count) & 0xFFU));
        }
    }
    return count < 6 ? std::optional(std::move(bytes)) : std::nullopt;
}

Inquiry read_inquiry(std::string body) {
    Source source("body", std::move(body));
    const std::string_view text =
        source.text().substr(std::min(source.text().find_first_not_of(" \t\r\n"), source.text().size()));
    if (!text.starts_with('{') && !text.starts_with('<')) {
        throw Error("the body is neither a JSON object nor XML");
    }
    const InquiryFields fields = text.starts_with('{') ? read_json_fields(text) : read_xml_fields(source);
    if (!fields.document) {
        throw Error("the body has no PxmlDocument; it takes the file's bytes in Base64");
    }
    auto document = decode_base64(*fields.document);
    if (!document) {
        throw Error("PxmlDocument is not Base64");
    }
    return {fields.server_path.value_or(""), *std::move(document)};
}

}  // namespace cadconform::pts
