cadconform_library(
    SOURCES
        contour_reader.cpp
        global_reader.cpp
        header_reader.cpp
        header_writer.cpp
        level_reader.cpp
        node.cpp
        reader.cpp
        reading.cpp
        structure.cpp
        values.cpp
        writer.cpp
        writing.cpp
    USES core formats/dstv formats/xml
)
cadconform_embed(cadconform_formats_xnc ${PROJECT_SOURCE_DIR}/schemas/xnc-8.xsd xnc_schema)
