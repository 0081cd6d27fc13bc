cadconform_tests(SOURCES agreement.cpp parser.cpp LIBRARIES XercesC::XercesC)
