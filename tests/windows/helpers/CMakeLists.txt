# The Windows programs that the tests need beside cadconform.exe. scripts/test-windows builds them against the ZIP.
cmake_minimum_required(VERSION 3.25)
project(helpers LANGUAGES CXX)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_subdirectory(../../../docs/example example)

add_executable(stand-in stand_in.cpp)
target_compile_features(stand-in PRIVATE cxx_std_20)
target_link_options(stand-in PRIVATE -municode)
target_link_libraries(stand-in PRIVATE shlwapi)
