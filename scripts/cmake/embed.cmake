# Writes to OUTPUT a function NAME that returns the bytes of INPUT.
cmake_minimum_required(VERSION 3.25)
file(READ ${INPUT} bytes HEX)
string(LENGTH "${bytes}" digits)
math(EXPR size "${digits} / 2")
# A string literal compiles far quicker than an array, but MSVC takes none beyond 64 KiB.
if(AS_ARRAY)
    string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${bytes}")
    set(bytes "{${bytes}0}")
else()
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    set(bytes "\"${bytes}\"")
endif()
file(WRITE ${OUTPUT} "#include <string_view>
namespace cadconform::embedded {
static const char bytes[] = ${bytes};
std::string_view ${NAME}() { return {bytes, ${size}}; }
}
")
