#include <gmock/gmock.h>
#include <xercesc/util/PlatformUtils.hpp>

#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"

namespace cadconform::xml {
namespace {

using namespace testing;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr std::string_view prefixes =
    R"(xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema")";

FileResult check_product(std::string_view content) {
    return check_as("pxml", fmt::format(R"(<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1" {}>)"
                                        "<DocInfo><MajorVersion>1</MajorVersion><MinorVersion>3</MinorVersion>"
                                        "</DocInfo><Order><Product>{}</Product></Order></PXML_Document>",
                                        prefixes, content));
}

// Every address that Xerces fetches goes through this one object.
TEST(Network, XercesIsLeftWithoutAMeansToReachIt) {
    ASSERT_THAT(rule_ids(check_product("")), IsEmpty());
    EXPECT_NE(xercesc::XMLPlatformUtils::fgTransService, nullptr) << "this is not the Xerces that parsed the file";
    EXPECT_EQ(xercesc::XMLPlatformUtils::fgNetAccessor, nullptr);
}

TEST(XsiType, DoesNotHideAWrongValue) {
    EXPECT_THAT(rule_ids(check_product(R"(<PieceCount xsi:type="xs:string">many</PieceCount>)")),
                ElementsAre("pxml/xsi-attribute-refused", "pxml/invalid-value"));
}

TEST(XsiType, OnATableDoesNotHideAWrongValueBelowIt) {
    EXPECT_THAT(rule_ids(check_product(R"(<Slab xsi:type="xs:anyType"><X>left</X><Y>0</Y></Slab>)")),
                ElementsAre("pxml/xsi-attribute-refused", "pxml/invalid-value"));
}

TEST(XsiType, ThatRepeatsTheStandardsTypePasses) {
    EXPECT_THAT(rule_ids(check_product(R"(<PieceCount xsi:type="xs:int">2</PieceCount>)")), IsEmpty());
}

TEST(XsiNil, IsFoundBesideAnInternalAttribute) {
    EXPECT_THAT(rule_ids(check_product(R"(<Comment I_Row="4" xsi:nil="true"/>)")),
                ElementsAre("pxml/xsi-attribute-refused"));
}

TEST(Complaint, ThatWeCannotExplainComesInTheParsersWords) {
    EXPECT_THAT(describe(check_product(R"(<PieceCount xsi:type="xs:byte">300</PieceCount>)")),
                HasSubstr("error pxml/invalid-value: the schema refuses PieceCount: value '300'"));
}

}  // namespace
}  // namespace cadconform::xml
