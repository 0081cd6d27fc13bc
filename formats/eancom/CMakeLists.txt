cadconform_library(
    SOURCES
        character_sets.cpp
        comparison.cpp
        envelopes.cpp
        model.cpp
        order.cpp
        reader.cpp
        scanner.cpp
        writer.cpp
    USES core grammars
)
