cadconform_tests(SOURCES comparison.cpp document.cpp generators.cpp grammar.cpp messages.cpp properties.cpp saved_forms.cpp)
