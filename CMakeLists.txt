cmake_minimum_required(VERSION 3.25)
project(cadconform VERSION 0.2.0 DESCRIPTION "Conformance checks for CAD/CAM exchange files" LANGUAGES CXX)

option(CADCONFORM_TESTS "Build the tests" OFF)
option(CADCONFORM_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
option(CADCONFORM_WEB_API "Build the web API of `serve`, which needs cpp-httplib, OpenSSL and libcrypt" ON)
option(CADCONFORM_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
set(CADCONFORM_DEPENDENCIES "" CACHE PATH "What scripts/cross/dependencies built, in place of the system's libraries")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release)
endif()

set(CADCONFORM_FORMATS
    dstv
    xnc
    pxml
    bvbs
    unicam
    iges
    edigraph
    eancom
    cldata
)
set(CADCONFORM_FORMATS_WITH_FIXES dstv xnc pxml bvbs iges edigraph)

find_package(Threads REQUIRED)
if(CADCONFORM_DEPENDENCIES)
    include(${CADCONFORM_DEPENDENCIES}/lib/dependencies.cmake)
else()
    find_package(CLI11 REQUIRED)
    find_package(fmt REQUIRED)
    find_package(ICU REQUIRED COMPONENTS uc)
    find_package(nlohmann_json REQUIRED)
    find_package(pegtl REQUIRED)
    find_package(tomlplusplus REQUIRED)
    find_package(XercesC REQUIRED)
    find_package(ZLIB REQUIRED)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip) # Debian's CMake file for it is broken.
    pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
endif()

include(scripts/cmake/targets.cmake)

add_subdirectory(core)
add_subdirectory(grammars)
add_subdirectory(formats/xml)
foreach(format IN LISTS CADCONFORM_FORMATS)
    add_subdirectory(formats/${format})
    add_subdirectory(rules/${format})
endforeach()
add_subdirectory(reports)
add_subdirectory(reports/scorecard)
add_subdirectory(validator)
add_subdirectory(validator/fix)
add_subdirectory(validator/pts)
add_subdirectory(validator/suite)
add_subdirectory(validator/web)

if(NOT EMSCRIPTEN)
    add_subdirectory(validator/api)
    if(PROJECT_IS_TOP_LEVEL)
        include(scripts/cmake/packaging.cmake)
    endif()
endif()

if(CADCONFORM_TESTS OR CADCONFORM_FUZZ)
    add_subdirectory(fuzz)
endif()
if(CADCONFORM_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
