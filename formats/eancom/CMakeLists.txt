cadconform_library(
    SOURCES
        character_sets.cpp
        comparison.cpp
        directory.cpp
        envelopes.cpp
        message_tables.cpp
        model.cpp
        objects.cpp
        order.cpp
        reader.cpp
        scanner.cpp
        segment_tables.cpp
        writer.cpp
    USES core grammars
)
