cadconform_tests(SOURCES comparison.cpp grammar.cpp properties.cpp saved_forms.cpp LIBRARIES cadconform_grammars)
