# What every target of the project has in common.

# Each target is a unity build: the library headers are then compiled and linted once a folder, not once a file.
# Names in unnamed namespaces must therefore differ within a target.
function(cadconform_configure target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24)
    if(MSVC)
        target_compile_options(${target} PRIVATE /utf-8 /permissive- /bigobj /Zc:__cplusplus /Zc:preprocessor)
        target_compile_definitions(${target} PRIVATE NOMINMAX)
    else()
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
            -Wno-missing-field-initializers
            # GCC 12's false alarms on unity builds, std::string (its bug 105329) and std::optional (80635).
            $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage -Wno-restrict -Wno-maybe-uninitialized>
            $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations> # libstdc++ 12 trips over its own stable_sort
            $<$<BOOL:${CADCONFORM_WARNINGS_AS_ERRORS}>:-Werror>)
        # These see only small files, or work once a run. More optimisation would only make the first build longer.
        if(target MATCHES "^cadconform(_reports.*|_validator_.*|_.*_(bvbs|eancom|edigraph|unicam|xnc))?$")
            target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
        endif()
    endif()
endfunction()

# cadconform_library(SOURCES file... [USES folder...] [LIBRARIES target...])
#
# Makes the current folder a library: formats/dstv becomes cadconform_formats_dstv. Its files may include project
# headers from the folder itself and from those under USES; any other include stops the build.
function(cadconform_library)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES;USES;LIBRARIES")
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
    string(REPLACE "/" "_" target cadconform_${folder})

    file(GLOB_RECURSE files CONFIGURE_DEPENDS *.hpp *.cpp)
    set(checker ${PROJECT_SOURCE_DIR}/scripts/cmake/check_includes.cmake)
    add_custom_command(OUTPUT includes.checked
        COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" "-DALLOWED=${folder};${arg_USES}" -P ${checker}
        COMMAND ${CMAKE_COMMAND} -E touch includes.checked
        DEPENDS ${files} ${checker}
        COMMENT "Checking the includes of ${folder}"
        VERBATIM)

    add_library(${target} STATIC ${arg_SOURCES} includes.checked)
    cadconform_configure(${target})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
    # With its usual budget GCC stops inlining part of the way through a unity file, even of std::string_view.
    target_compile_options(${target} PRIVATE
        $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition --param=inline-unit-growth=300>)
    target_compile_options(${target} PRIVATE $<$<BOOL:${CADCONFORM_FUZZ}>:-fsanitize=fuzzer-no-link>)
    list(TRANSFORM arg_USES REPLACE "/" "_")
    list(TRANSFORM arg_USES PREPEND cadconform_)
    target_link_libraries(${target} PUBLIC ${arg_USES} PRIVATE ${arg_LIBRARIES})
endfunction()

# cadconform_embed(target file name)
#
# Compiles a file into the target. Its user declares `namespace cadconform::embedded { std::string_view name(); }`.
function(cadconform_embed target file name)
    cmake_path(ABSOLUTE_PATH file)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp)
    set(embedder ${PROJECT_SOURCE_DIR}/scripts/cmake/embed.cmake)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${output} -DNAME=${name} -DAS_ARRAY=${MSVC} -P ${embedder}
        DEPENDS ${file} ${embedder}
        VERBATIM)
    set_source_files_properties(${output} PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON
        COMPILE_OPTIONS $<$<CXX_COMPILER_ID:Clang>:-Wno-overlength-strings>)
    target_sources(${target} PRIVATE ${output})
endfunction()
