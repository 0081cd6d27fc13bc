cadconform_library(
    SOURCES
        drawing.cpp
        plausibility.cpp
        reader.cpp
        record.cpp
        record_check.cpp
        shapes.cpp
        writer.cpp
    USES core grammars formats/pxml
)
