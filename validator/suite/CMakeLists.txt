cadconform_library(
    SOURCES cases.cpp command_line.cpp coverage.cpp examples.cpp runner.cpp
    USES core reports reports/scorecard validator
)

# The corpus is compiled in, so that the program has the suite wherever it is installed.
file(GLOB_RECURSE corpus CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/corpus/*)
set(packer ${PROJECT_SOURCE_DIR}/scripts/cmake/pack.cmake)
set(pack ${CMAKE_CURRENT_BINARY_DIR}/corpus.pack)
add_custom_command(OUTPUT ${pack}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/corpus -DOUTPUT=${pack} -P ${packer}
    DEPENDS ${corpus} ${packer}
    VERBATIM)
cadconform_embed(cadconform_validator_suite ${pack} corpus)
