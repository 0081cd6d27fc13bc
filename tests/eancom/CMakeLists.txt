cadconform_tests(
    SOURCES comparison.cpp grammar.cpp packages.cpp planted_faults.cpp properties.cpp saved_forms.cpp tables.cpp
    LIBRARIES cadconform_grammars
)
