cadconform_library(
    SOURCES
        declarations.cpp
        diagnosis.cpp
        parser.cpp
        prolog.cpp
        tags.cpp
        xerces.cpp
    USES core
    LIBRARIES XercesC::XercesC
)
