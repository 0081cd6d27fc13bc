set(json_sources gitlab.cpp json.cpp json_reader.cpp json_tree.cpp manual.cpp sarif.cpp)
set(other_sources
    changes.cpp
    clauses.cpp
    csv.cpp
    emphasis.cpp
    evidence.cpp
    github.cpp
    junit.cpp
    markdown.cpp
    pdf.cpp
    percent.cpp
    renderers.cpp
    summary.cpp
    terminal.cpp
    text.cpp
    html/cover.cpp
    html/files.cpp
    html/gallery.cpp
    html/logo.cpp
    html/overview.cpp
    html/page.cpp
    html/records.cpp
    html/sketch.cpp
    html/svg.cpp
    html/tracing.cpp
)

cadconform_library(SOURCES ${json_sources} ${other_sources} USES core LIBRARIES nlohmann_json::nlohmann_json)

# The JSON library is slow to compile, so its users share one unity file.
set_target_properties(cadconform_reports PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${json_sources} PROPERTIES UNITY_GROUP json)
set_source_files_properties(${other_sources} PROPERTIES UNITY_GROUP others)

cadconform_embed(cadconform_reports html/page.html report_page)
cadconform_embed(cadconform_reports html/page.css report_style)
cadconform_embed(cadconform_reports html/page.js report_script)
cadconform_embed(cadconform_reports html/zoom.js zoom_script)
