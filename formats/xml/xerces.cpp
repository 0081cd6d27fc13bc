#include "formats/xml/xerces.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <stdexcept>
#include <utility>
#include <vector>

#include <xercesc/framework/MemBufInputSource.hpp>
#include <xercesc/framework/XMLGrammarPoolImpl.hpp>
#include <xercesc/parsers/SAX2XMLReaderImpl.hpp>
#include <xercesc/sax2/Attributes.hpp>
#include <xercesc/sax2/DefaultHandler.hpp>
#include <xercesc/util/OutOfMemoryException.hpp>
#include <xercesc/util/PlatformUtils.hpp>
#include <xercesc/util/TransService.hpp>
#include <xercesc/util/XMLNetAccessor.hpp>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/text/markup.hpp"
#include "core/text/numbers.hpp"

namespace cadconform::xml {
namespace {

using xercesc::XMLPlatformUtils;
using xercesc::XMLUni;

/// Xerces panics if it cannot load its own tables, which takes only a lack of memory, and would end the program.
class ThrowingPanicHandler final : public xercesc::PanicHandler {
public:
    void panic(PanicReasons /*reason*/) override { throw std::bad_alloc(); }
};

/// Never undone, since other threads may parse until the program ends. A start that failed cannot be tried again.
void start_xerces() {
    static const bool is_started = [] {
        static ThrowingPanicHandler panic_handler;
        try {
            XMLPlatformUtils::Initialize(XMLUni::fgXercescDefaultLocale, nullptr, &panic_handler);
        } catch (...) {
            return false;
        }
        // Debian's Xerces can fetch URLs. The features below forbid that; without its accessor it has no means to.
        delete std::exchange(XMLPlatformUtils::fgNetAccessor, nullptr);
        return true;
    }();
    if (!is_started) {
        throw std::bad_alloc();
    }
}

/// Thrown through Xerces after a fatal complaint: going on may never end.
class Halted : public std::exception {};

bool is_xsi_attribute(std::u16string_view uri, std::u16string_view name) {
    return uri == u"http://www.w3.org/2001/XMLSchema-instance" &&
           (name == u"type" || name == u"nil" || name == u"schemaLocation" || name == u"noNamespaceSchemaLocation");
}

/// Passes the events of SAX on.
class Translator : public xercesc::DefaultHandler {
public:
    explicit Translator(Listener& listener) : listener_(listener) {}

    void startDTD(const XMLCh* /*name*/, const XMLCh* /*public_id*/, const XMLCh* /*system*/) override {
        throw Error("the file has a DOCTYPE, which is never read");
    }

    void startElement(const XMLCh* uri, const XMLCh* local_name, const XMLCh* /*qualified_name*/,
                      const xercesc::Attributes& given) override {
        if (pooled_namespace_ == nullptr) {
            namespace_ = uri;
            pooled_namespace_ = uri;
        }
        attributes_.clear();
        for (XMLSize_t index = 0; index < given.getLength(); ++index) {
            attributes_.push_back({to_utf8(given.getQName(index)), to_utf8(given.getValue(index)),
                                   is_xsi_attribute(given.getURI(index), given.getLocalName(index))});
        }
        const bool is_of_root = uri == pooled_namespace_ || namespace_ == uri;
        listener_.start(local_name, is_of_root ? Namespace::of_root : Namespace::other, attributes_);
    }

    void endElement(const XMLCh* /*uri*/, const XMLCh* /*local_name*/, const XMLCh* /*qualified_name*/) override {
        listener_.end();
    }

    void characters(const XMLCh* units, XMLSize_t count) override { listener_.text({units, count}); }
    void comment(const XMLCh* units, XMLSize_t count) override { listener_.comment({units, count}); }

private:
    Listener& listener_;
    std::u16string namespace_;
    const XMLCh* pooled_namespace_ = nullptr;  ///< Xerces hands out one copy of each, so the address mostly tells.
    std::vector<GivenAttribute> attributes_;
};

xercesc::MemBufInputSource buffer_of(std::string_view utf8) {
    return {reinterpret_cast<const XMLByte*>(utf8.data()), utf8.size(), u"buffer"};
}

std::string with_namespace(const Vocabulary& vocabulary, const std::string& namespace_name) {
    std::string schema(vocabulary.schema);
    for (const std::string_view attribute : {"targetNamespace", "xmlns"}) {
        const std::string own = fmt::format("{}=\"{}\"", attribute, vocabulary.target_namespace);
        if (const std::size_t at = schema.find(own); at != std::string::npos) {
            schema.replace(
                at, own.size(),
                namespace_name.empty() ? "" : fmt::format("{}=\"{}\"", attribute, escape_markup(namespace_name)));
        }
    }
    return schema;
}

/// An element that a wildcard would take counts as unknown all the same, and with a wildcard in a content model Xerces
/// hashes the namespace once for each alternative of each child, which takes more time than all else.
std::string without_element_wildcards(std::string schema) {
    for (std::size_t at = schema.find("<xs:any "); at != std::string::npos; at = schema.find("<xs:any ", at)) {
        schema.erase(at, schema.find("/>", at) + 2 - at);
    }
    return schema;
}

}  // namespace

void append_utf8(std::string& text, std::u16string_view units) {
    for (std::size_t index = 0; index < units.size(); ++index) {
        char32_t code = units[index];
        if (code < 0x80) {
            text += static_cast<char>(code);
            continue;
        }
        if (code >= 0xD800 && code <= 0xDFFF) {
            const bool is_pair = code < 0xDC00 && index + 1 < units.size() && (units[index + 1] & 0xFC00U) == 0xDC00;
            code = is_pair ? 0x10000 + ((code & 0x3FFU) << 10U) + (units[++index] & 0x3FFU) : 0xFFFD;
        }
        const unsigned following = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
        text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
        for (unsigned left = following; left > 0; --left) {
            text += static_cast<char>(0x80U | ((code >> (6 * (left - 1))) & 0x3FU));
        }
    }
}

std::string to_utf8(const XMLCh* units) {
    std::string text;
    append_utf8(text, units != nullptr ? units : u"");
    return text;
}

std::u16string to_utf16(std::string_view utf8) {
    if (utf8.empty()) {
        return {};
    }
    const xercesc::TranscodeFromStr units(reinterpret_cast<const XMLByte*>(utf8.data()), utf8.size(), "UTF-8");
    return {units.str(), units.length()};
}

/// Keep to the default scanner. SGXMLScanner is a little quicker, but misses some stray text and unknown attributes.
class Validator::Reader : public xercesc::SAX2XMLReaderImpl {
public:
    explicit Reader(xercesc::XMLGrammarPool* pool) : SAX2XMLReaderImpl(XMLPlatformUtils::fgMemoryManager, pool) {
        for (const XMLCh* feature :
             {XMLUni::fgSAX2CoreNameSpaces, XMLUni::fgSAX2CoreNameSpacePrefixes, XMLUni::fgSAX2CoreValidation,
              XMLUni::fgXercesSchema, XMLUni::fgXercesUseCachedGrammarInParse,
              XMLUni::fgXercesDisableDefaultEntityResolution}) {
            SAX2XMLReaderImpl::setFeature(feature, true);
        }
        for (const XMLCh* feature : {XMLUni::fgXercesDynamic, XMLUni::fgXercesLoadSchema,
                                     XMLUni::fgXercesLoadExternalDTD, XMLUni::fgXercesIdentityConstraintChecking}) {
            SAX2XMLReaderImpl::setFeature(feature, false);
        }
    }

    using Complain = std::function<void(const Complaint&)>;

    void tell(xercesc::DefaultHandler& handler, Complain complain) {
        complain_ = std::move(complain);
        setContentHandler(&handler);
        setLexicalHandler(&handler);
        setErrorHandler(&handler);
    }

    void error(unsigned code, const XMLCh* domain, ErrTypes type, const XMLCh* text, const XMLCh* /*system*/,
               const XMLCh* /*public_id*/, XMLFileLoc line, XMLFileLoc column) override {
        auto kind = Complaint::Kind::other;
        if (xercesc::XMLString::equals(domain, XMLUni::fgValidityDomain)) {
            kind = Complaint::Kind::validity;
        } else if (xercesc::XMLString::equals(domain, XMLUni::fgXMLErrDomain)) {
            kind = Complaint::Kind::syntax;
        }
        if (type != ErrType_Warning) {
            complain_({kind, code, type == ErrType_Fatal, to_utf8(text), saturated_size(line), saturated_size(column)});
        }
        if (type == ErrType_Fatal) {
            throw Halted();
        }
    }

private:
    Complain complain_;
};

Validator::Validator(const Vocabulary& vocabulary, const std::string& namespace_name)
    : schema_(vocabulary.schema.data()), namespace_name_(namespace_name) {
    start_xerces();
    pool_ = std::make_unique<xercesc::XMLGrammarPoolImpl>(XMLPlatformUtils::fgMemoryManager);
    reader_ = std::make_unique<Reader>(pool_.get());
    xercesc::DefaultHandler nobody;
    reader_->tell(nobody, [](const Complaint& complaint) {
        throw std::logic_error(fmt::format("schema line {}: {}", complaint.line, complaint.text));
    });
    const std::string schema = without_element_wildcards(with_namespace(vocabulary, namespace_name));
    reader_->loadGrammar(buffer_of(schema), xercesc::Grammar::SchemaGrammarType, true);
    bool is_rebuilt = false;
    declarations_ = std::make_unique<Declarations>(*pool_->getXSModel(is_rebuilt));
}

Validator::~Validator() = default;

void Validator::parse(std::string_view utf8, Listener& listener) {
    xercesc::MemBufInputSource input = buffer_of(utf8);
    input.setCopyBufToStream(false);
    input.setEncoding(XMLUni::fgUTF8EncodingString);
    Translator translator(listener);
    reader_->tell(translator, [&](const Complaint& complaint) { listener.complain(complaint); });
    try {
        reader_->parse(input);
    } catch (const Halted&) {
        return;
    } catch (const xercesc::XMLException& failure) {
        throw Error("the XML parser gave up: " + to_utf8(failure.getMessage()));
    }
}

void Validator::borrow(const Vocabulary& vocabulary, const std::string& namespace_name,
                       const std::function<void(Validator&)>& work) {
    // Shared by all threads, since MinGW frees a thread_local before it runs its destructor. Like Xerces itself, they
    // are never destroyed.
    static auto& idle = *new std::vector<std::unique_ptr<Validator>>;
    static auto& mutex = *new std::mutex;
    static const std::size_t most_kept = 8 * processor_count();

    std::unique_ptr<Validator> validator;
    std::unique_lock lock(mutex);
    const auto kept = std::ranges::find_if(idle, [&](const std::unique_ptr<Validator>& each) {
        return each->schema_ == vocabulary.schema.data() && each->namespace_name_ == namespace_name;
    });
    if (kept != idle.end()) {
        validator = std::move(*kept);
        idle.erase(kept);
    }
    lock.unlock();
    try {
        if (!validator) {
            validator = std::make_unique<Validator>(vocabulary, namespace_name);
        }
        work(*validator);
    } catch (const xercesc::OutOfMemoryException&) {
        throw std::bad_alloc();
    }
    lock.lock();
    idle.resize(std::min(idle.size(), most_kept - 1));
    idle.insert(idle.begin(), std::move(validator));
}

}  // namespace cadconform::xml
