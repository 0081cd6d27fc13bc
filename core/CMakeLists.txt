if(WIN32)
    file(GLOB system_sources CONFIGURE_DEPENDS platform/windows/*.cpp)
    # They stay out of the unity build, to keep the macros of <windows.h> from the rest.
    set_source_files_properties(${system_sources} PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON
        COMPILE_DEFINITIONS "NOMINMAX=1;WIN32_LEAN_AND_MEAN;_WIN32_WINNT=0x0A00")
else()
    file(GLOB system_sources CONFIGURE_DEPENDS platform/posix/*.cpp)
endif()
if(EMSCRIPTEN) # It has files and streams as POSIX does, but no processes or signals.
    list(FILTER system_sources EXCLUDE REGEX "/(process|service)\\.cpp$")
    list(APPEND system_sources platform/web/process.cpp platform/web/service.cpp)
endif()

cadconform_library(
    SOURCES
        document.cpp
        findings/findings.cpp
        findings/machine.cpp
        findings/result.cpp
        findings/rule.cpp
        geometry/box_tree.cpp
        geometry/contact.cpp
        geometry/curve.cpp
        geometry/drawing.cpp
        geometry/edge.cpp
        geometry/matching.cpp
        geometry/outline.cpp
        geometry/region.cpp
        geometry/sewing.cpp
        geometry/surface.cpp
        geometry/surface_kinds.cpp
        geometry/tracing.cpp
        input.cpp
        parallel.cpp
        plain_text.cpp
        platform/arena.cpp
        platform/scratch_folder.cpp
        text/code_pages.cpp
        text/encoding.cpp
        text/locator.cpp
        text/markup.cpp
        text/numbers.cpp
        text/source.cpp
        text/text.cpp
        ${system_sources}
    LIBRARIES ICU::uc Threads::Threads
)
target_link_libraries(cadconform_core PUBLIC fmt::fmt)
target_compile_definitions(cadconform_core PRIVATE CADCONFORM_VERSION="${PROJECT_VERSION}")
