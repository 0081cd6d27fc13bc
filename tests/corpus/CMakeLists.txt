cadconform_tests(SOURCES cases.cpp catalogue.cpp saved_forms.cpp LIBRARIES cadconform_fuzz)
