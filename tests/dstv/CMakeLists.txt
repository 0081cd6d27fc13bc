cadconform_tests(SOURCES comparison.cpp generators.cpp grammar.cpp messages.cpp properties.cpp saved_forms.cpp)
