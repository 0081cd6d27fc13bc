#include "tests/support/checking.hpp"
#include "tests/support/properties.hpp"
#include "tests/support/variants.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::eancom {
namespace {

using namespace testing;

/// The example order in version 4 and this character set, with a package after its message.
std::string order_with_package(const std::string& object, std::string_view set = "UNOC",
                               std::string_view name = "Example") {
    std::string order =
        replaced(example_file("kitchen-k12.edi"), "UNOC:3+STUDIO+WORKS+24", fmt::format("{}:4+STUDIO+WORKS+2024", set));
    order = replaced(order, "Example", name);
    return replaced(order, "UNZ+1",
                    fmt::format("UNO+P1+1:K12+13:PNG+{0}'{1}UNP+{0}+P1'\r\nUNZ+2", object.size(), object));
}

RC_GTEST_PROP(Package, AnyObjectIsPassedOverAndWrittenAgainOctetForOctet, ()) {
    constexpr std::array pieces{"'", "+", "?", "\r\n", "UNP+1+P1'", "UNZ+", "\xFF", "\xC3\xBC", "\x1A", " "};
    std::string object;
    for (int count = draw_int(0, 8); count > 0; --count) {
        object += draw_bool() ? std::string(1, '\0') : draw_from(pieces);
    }
    const auto [set, name] = draw_from(std::array{std::pair("UNOB", "Kitchen"), std::pair("UNOC", "K\xFC\x63he"),
                                                  std::pair("UNOY", "K\xC3\xBC\x63he")});
    const std::string bytes = order_with_package(object, set, name);
    RC_ASSERT(rule_ids(check_as("eancom", bytes)).empty());
    const Settings settings;
    const LoadedFile file("order.edi", bytes, nullptr, settings);
    RC_ASSERT(file.form().write(file.document(), settings).bytes == bytes);
}

TEST(Package, AnyWrongLengthGivesOneFinding) {
    for (const char* length : {"0", "4", "6", "40", "999999999999999999"}) {
        const std::string bytes = replaced(order_with_package("plan!"), "PNG+5", fmt::format("PNG+{}", length));
        EXPECT_EQ(rule_ids(check_as("eancom", bytes)), std::vector<std::string>{"eancom/object-length-mismatch"})
            << length;
    }
}

TEST(Package, AnotherObjectIsADifference) {
    EXPECT_EQ(differences_between(order_with_package("left"), order_with_package("rite")),
              std::vector<std::string>{R"(the object after "UNO+P1+1:K12+13:PNG+4" changed)"});
}

}  // namespace
}  // namespace cadconform::eancom
