cadconform_library(
    SOURCES
        arena.cpp
        document.cpp
        drawing.cpp
        encoding.cpp
        findings.cpp
        geometry/box_tree.cpp
        geometry/contact.cpp
        geometry/edge.cpp
        geometry/outline.cpp
        input.cpp
        locator.cpp
        markup.cpp
        matching.cpp
        numbers.cpp
        plain_text.cpp
        platform.cpp
        process.cpp
        repeated_faults.cpp
        result.cpp
        rule.cpp
        source.cpp
        text.cpp
    LIBRARIES ICU::uc
)
target_link_libraries(cadconform_core PUBLIC fmt::fmt)
target_compile_definitions(cadconform_core PRIVATE CADCONFORM_VERSION="${PROJECT_VERSION}")
