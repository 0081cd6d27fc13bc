# The tests run the same properties on the corpus, so they are a library of their own.
cadconform_library(SOURCES properties.cpp USES core reports validator validator/fix validator/pts)

# Without libFuzzer the entry point is only compiled, and so linted.
add_library(fuzz-entry OBJECT entry.cpp)
cadconform_configure(fuzz-entry)
target_link_libraries(fuzz-entry PUBLIC cadconform_fuzz)
if(NOT CADCONFORM_FUZZ)
    return()
endif()

add_executable(fuzzer)
cadconform_configure(fuzzer)
target_link_libraries(fuzzer PRIVATE fuzz-entry)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

# Each target is a link to the one program, which goes by the name that it was started with.
set(targets configuration machine inquiry baseline result archive)
foreach(format IN LISTS CADCONFORM_FORMATS)
    list(APPEND targets ${format}-reader ${format}-round_trip)
endforeach()
foreach(format IN LISTS CADCONFORM_FORMATS_WITH_FIXES)
    list(APPEND targets ${format}-fix)
endforeach()
foreach(target IN LISTS targets)
    file(CREATE_LINK fuzzer ${CMAKE_CURRENT_BINARY_DIR}/fuzz-${target} SYMBOLIC)
endforeach()
