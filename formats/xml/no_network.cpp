// Stands in for the one class of a static Xerces that uses curl. The linker then leaves that class out, and with it
// curl, GnuTLS, Kerberos and LDAP, whose loading takes as long as all the rest of a small check.

#include <xercesc/util/NetAccessors/Curl/CurlNetAccessor.hpp>

// NOLINTBEGIN(modernize-avoid-c-arrays, readability-*): Xerces chose the declarations.
namespace XERCES_CPP_NAMESPACE {

const XMLCh CurlNetAccessor::fgMyName[] = u"no network";

CurlNetAccessor::CurlNetAccessor() = default;
CurlNetAccessor::~CurlNetAccessor() = default;
void CurlNetAccessor::initCurl() {}
void CurlNetAccessor::cleanupCurl() {}

BinInputStream* CurlNetAccessor::makeNew(const XMLURL& /*url*/, const XMLNetHTTPInfo* /*request*/) {
    return nullptr;
}

}  // namespace XERCES_CPP_NAMESPACE
// NOLINTEND(modernize-avoid-c-arrays, readability-*)
