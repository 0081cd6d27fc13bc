#include "formats/eancom/writer.hpp"

#include <utility>

#include <fmt/format.h>

#include "core/error.hpp"

namespace cadconform::eancom {
namespace {

char spelling_of(Separator separator, const ServiceCharacters& characters) {
    switch (separator) {
        case Separator::component: return characters.component;
        case Separator::repetition: return characters.repetition;
        case Separator::element: break;
    }
    return characters.element;
}

std::string encoded(std::string text, const Encoding& encoding) {
    if (encoding.is_utf8()) {
        return text;
    }
    auto bytes = encoding.is_code_page() ? encoding.encode(text) : std::nullopt;
    if (!bytes) {
        throw Error(fmt::format("an interchange with a binary object cannot be written in {}", encoding.name()));
    }
    return *std::move(bytes);
}

}  // namespace

std::string spell(const Segment& segment, const ServiceCharacters& characters) {
    std::string text = segment.tag;
    for (const Value& value : segment.values) {
        text += spelling_of(value.after, characters);
        for (const char byte : value.text) {
            if (characters.is_reserved(byte)) {
                text += characters.release;
            }
            text += byte;
        }
    }
    return text;
}

std::string write(const Transmission& transmission, const Encoding& encoding) {
    const std::optional<ServiceCharacters>& advice = transmission.advice;
    const std::vector<Segment>& segments = transmission.segments;
    const ServiceCharacters characters = characters_in_force(advice, segments.empty() ? Segment() : segments.front());
    std::string ending{characters.terminator};
    ending += ending == "\r" || ending == "\n" ? "" : "\r\n";
    const std::string opening = advice ? fmt::format("UNA{}{}{}{}{}{}", advice->component, advice->element,
                                                     advice->decimal_mark, advice->release, advice->repetition, ending)
                                       : "";
    std::string bytes;
    std::string text = opening;
    for (const Segment& segment : segments) {
        if (segment.tag == "UNB" && &segment != &segments.front()) {
            text += opening;
        }
        if (segment.object) {
            text.append(spell(segment, characters)).push_back(characters.terminator);
            bytes.append(encoded(std::exchange(text, {}), encoding)).append(*segment.object);
        } else if (!segment.tag.empty()) {
            text.append(spell(segment, characters)).append(ending);
        }
    }
    return bytes + encoded(std::move(text), encoding);
}

}  // namespace cadconform::eancom
