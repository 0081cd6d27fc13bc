cadconform_library(
    SOURCES
        contents.cpp
        context.cpp
        data_elements.cpp
        envelope.cpp
        format.cpp
        repertoire.cpp
        segment_table.cpp
        service_segments.cpp
        table_cursor.cpp
        values.cpp
    USES core formats/eancom
)
