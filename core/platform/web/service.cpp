#include "core/platform/service.hpp"

#include "core/error.hpp"

namespace cadconform {
namespace {

[[noreturn]] void refuse_to_serve() {
    throw Error("the npm package lacks `serve`; use the native cadconform");
}

}  // namespace

void catch_stop_requests() {
    refuse_to_serve();
}

bool is_stop_requested() {
    refuse_to_serve();
}

bool is_being_written(const std::string& /*path*/) {
    refuse_to_serve();
}

bool is_link(const std::string& /*path*/) {
    refuse_to_serve();
}

FileStamp stamp_of(const std::string& /*path*/) {
    refuse_to_serve();
}

}  // namespace cadconform
