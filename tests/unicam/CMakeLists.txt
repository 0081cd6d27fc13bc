cadconform_tests(SOURCES ../pxml/documents.cpp conversion.cpp properties.cpp LIBRARIES cadconform_fuzz)
