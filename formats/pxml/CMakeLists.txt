cadconform_library(
    SOURCES
        allocation.cpp
        bar_shape.cpp
        canonical.cpp
        comparison.cpp
        contour.cpp
        directive.cpp
        drawing.cpp
        exporting.cpp
        feedback_report.cpp
        importing.cpp
        include_path.cpp
        includes.cpp
        model.cpp
        strings.cpp
        subjects.cpp
        tables.cpp
        tree_reader.cpp
        unknown_tags.cpp
        wire.cpp
        writer.cpp
    USES core grammars formats/xml
    LIBRARIES ICU::uc PkgConfig::re2
)
cadconform_embed(cadconform_formats_pxml ${PROJECT_SOURCE_DIR}/schemas/pxml-1.3.xsd pxml_schema)
