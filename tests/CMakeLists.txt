find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Optimising test code would cost far more time than it saves.
add_compile_options($<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)

# cadconform_tests(SOURCES file... [LIBRARIES target...])
#
# Makes the current folder a test program: tests/dstv becomes test-dstv, and its tests dstv.Suite.Name.
function(cadconform_tests)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES;LIBRARIES")
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME name)
    add_executable(test-${name} ${arg_SOURCES})
    cadconform_configure(test-${name})
    target_link_libraries(test-${name} PRIVATE test-support GTest::gmock GTest::gtest_main rapidcheck ${arg_LIBRARIES})
    gtest_discover_tests(test-${name} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

add_subdirectory(support)
foreach(folder IN ITEMS core corpus delivery pts released reports validator xml ${CADCONFORM_FORMATS})
    add_subdirectory(${folder})
endforeach()
add_subdirectory(windows)
