#include "validator/inputs/gzip.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <utility>

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include "core/error.hpp"

namespace cadconform {
namespace {

struct Inflated {
    std::string bytes;
    std::string damage;  ///< Empty if it ended well, or was long enough.
};

/// Stops once it has more than `most` bytes. A gzip file may hold several members in a row.
Inflated inflate_past(std::string_view packed, std::uint64_t most) {
    constexpr int gzip_window = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2_(&stream, gzip_window, ZLIB_VERSION, static_cast<int>(sizeof(stream))) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
    Inflated inflated;
    std::array<char, 65'536> chunk{};
    while (inflated.bytes.size() <= most) {
        const std::size_t offered = std::min(packed.size(), chunk.size());
        stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
        stream.avail_in = static_cast<uInt>(offered);
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = static_cast<uInt>(chunk.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        packed.remove_prefix(offered - stream.avail_in);
        inflated.bytes.append(chunk.data(), chunk.size() - stream.avail_out);
        if (status == Z_STREAM_END && packed.find_first_not_of('\0') == std::string_view::npos) {
            break;
        }
        if (status == Z_STREAM_END) {
            inflateReset(&stream);
        } else if (status != Z_OK) {
            inflated.damage = stream.msg != nullptr ? stream.msg : "it is cut short";
            break;
        }
    }
    return inflated;
}

}  // namespace

bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B\x08");
}

std::string gunzip_start(std::string_view bytes, std::size_t most) {
    return inflate_past(bytes, most).bytes.substr(0, most);
}

std::string gunzip(std::string_view bytes, std::uint64_t limit) {
    Inflated inflated = inflate_past(bytes, limit);
    if (inflated.bytes.size() > limit) {
        throw PastLimit(fmt::format("the file unpacks to more than the file size limit of {} bytes", limit));
    }
    if (!inflated.damage.empty()) {
        throw Error("cannot unpack it as gzip: " + inflated.damage);
    }
    return std::move(inflated.bytes);
}

}  // namespace cadconform
