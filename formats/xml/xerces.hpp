#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include <xercesc/framework/XMLGrammarPool.hpp>

#include "formats/xml/declarations.hpp"
#include "formats/xml/listener.hpp"
#include "formats/xml/parser.hpp"

// Setting Xerces up so that it is safe. Only this folder includes its headers.

namespace cadconform::xml {

void append_utf8(std::string& text, std::u16string_view units);
std::string to_utf8(const XMLCh* units);
std::u16string to_utf16(std::string_view utf8);

/// A validating parser with one schema loaded. It serves one thread at a time: Xerces builds parts of a grammar lazily.
class Validator {
public:
    /// Lends a validator to `work`. Loading a schema takes far longer than a small file, so they are kept.
    /// `namespace_name` is the one that the schema is to have in place of its own.
    static void borrow(const Vocabulary& vocabulary, const std::string& namespace_name,
                       const std::function<void(Validator&)>& work);

    /// Throws std::logic_error for a schema with an error.
    Validator(const Vocabulary& vocabulary, const std::string& namespace_name);
    Validator(const Validator&) = delete;
    Validator& operator=(const Validator&) = delete;
    ~Validator();

    const ElementType& document() const { return declarations_->document(); }

    void parse(std::string_view utf8, Listener& listener);

private:
    class Reader;

    const char* schema_;
    std::string namespace_name_;
    std::unique_ptr<xercesc::XMLGrammarPool> pool_;
    std::unique_ptr<Reader> reader_;
    std::unique_ptr<Declarations> declarations_;
};

}  // namespace cadconform::xml
