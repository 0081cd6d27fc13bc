cadconform_tests(SOURCES conversion.cpp drawing.cpp generators.cpp grammars.cpp planted_faults.cpp properties.cpp reading.cpp
    LIBRARIES cadconform_fuzz cadconform_grammars)
