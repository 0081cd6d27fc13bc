cadconform_library(
    SOURCES
        document.cpp
        findings/findings.cpp
        findings/repeated_faults.cpp
        findings/result.cpp
        findings/rule.cpp
        geometry/box_tree.cpp
        geometry/contact.cpp
        geometry/drawing.cpp
        geometry/edge.cpp
        geometry/matching.cpp
        geometry/outline.cpp
        input.cpp
        plain_text.cpp
        platform/arena.cpp
        platform/posix/files.cpp
        platform/posix/memory.cpp
        platform/posix/process.cpp
        platform/posix/terminal.cpp
        text/code_pages.cpp
        text/encoding.cpp
        text/locator.cpp
        text/markup.cpp
        text/numbers.cpp
        text/source.cpp
        text/text.cpp
    LIBRARIES ICU::uc
)
target_link_libraries(cadconform_core PUBLIC fmt::fmt)
target_compile_definitions(cadconform_core PRIVATE CADCONFORM_VERSION="${PROJECT_VERSION}")
