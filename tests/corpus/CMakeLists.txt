cadconform_tests(SOURCES cases.cpp catalogue.cpp saved_forms.cpp LIBRARIES cadconform_fuzz cadconform_validator_suite)
list(JOIN CADCONFORM_FORMATS_WITH_FIXES " " with_fixes)
target_compile_definitions(test-corpus PRIVATE FORMATS_WITH_FIXES="${with_fixes}")
