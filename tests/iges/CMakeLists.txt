cadconform_tests(SOURCES comparison.cpp faces.cpp generators.cpp grammar.cpp limits.cpp messages.cpp properties.cpp saved_forms.cpp)
