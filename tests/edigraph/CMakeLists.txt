cadconform_tests(
    SOURCES
        comparison.cpp
        generators.cpp
        grammar.cpp
        kitchen.cpp
        messages.cpp
        order.cpp
        planted_faults.cpp
        properties.cpp
        saved_forms.cpp
    LIBRARIES cadconform_grammars
)
