cadconform_library(
    SOURCES
        blocks.cpp
        hooks.cpp
        layout.cpp
        line_reader.cpp
        line_writer.cpp
        outline_reader.cpp
        outline_writer.cpp
        reader.cpp
        steel_reader.cpp
        steel_writer.cpp
        writer.cpp
    USES core grammars formats/pxml
)
