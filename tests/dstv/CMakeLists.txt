cadconform_tests(
    SOURCES
        comparison.cpp
        document.cpp
        fixes.cpp
        generators.cpp
        grammar.cpp
        messages.cpp
        planted_faults.cpp
        profile_names.cpp
        properties.cpp
        saved_forms.cpp
    LIBRARIES cadconform_validator_fix
)
