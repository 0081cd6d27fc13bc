cadconform_tests(SOURCES stored_files.cpp)

# A program that was built against the header of release 0.1, and runs with today's library.
add_executable(released-exporter ${PROJECT_SOURCE_DIR}/docs/example/exporter.cpp)
target_include_directories(released-exporter BEFORE PRIVATE 0.1/include)
target_link_libraries(released-exporter PRIVATE cadconform::cadconform)
cadconform_configure(released-exporter)
add_dependencies(test-released released-exporter)
target_compile_definitions(test-released PRIVATE
    RELEASED_EXPORTER="$<TARGET_FILE:released-exporter>" SONAME="$<TARGET_SONAME_FILE_NAME:cadconform_library>")
