#include "validator/inputs/sha256.hpp"

#include <gtest/gtest.h>

namespace cadconform {
namespace {

TEST(Sha256, GivesThePublishedHashes) {
    for (const auto hash : {sha256, portable_sha256}) {
        EXPECT_EQ(hash(""), "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");
        EXPECT_EQ(hash("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        EXPECT_EQ(hash("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
                  "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
        EXPECT_EQ(hash(std::string(1'000'000, 'a')),
                  "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
    }
}

/// The expected value is from Python's hashlib.
TEST(Sha256, PadsEveryLength) {
    for (const auto hash : {sha256, portable_sha256}) {
        std::string bytes;
        std::string hashes;
        for (int byte = 255; byte >= 0; --byte) {
            hashes += hash(bytes += static_cast<char>(byte));
        }
        EXPECT_EQ(hash(hashes), "ca06cd6455ce6849409eaf0675eaadbc807299f0f049841693712eea8f6fd5e0");
    }
}

}  // namespace
}  // namespace cadconform
