file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(cadconform ${sources})
cadconform_configure(cadconform)
target_link_libraries(cadconform PRIVATE cadconform_validator_fix cadconform_validator_pts cadconform_validator_suite CLI11::CLI11)
set_target_properties(cadconform PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(WIN32) # As much stack as Linux gives.
    target_link_options(cadconform PRIVATE $<IF:$<BOOL:${MSVC}>,/STACK:8388608,LINKER:--stack=8388608>)
endif()

# CLI11 is slow to compile, so the one file that sees it stays out of the unity build.
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
