cadconform_library(
    SOURCES
        declarations.cpp
        diagnosis.cpp
        parser.cpp
        prolog.cpp
        relay.cpp
        tags.cpp
        xerces.cpp
    USES core
    LIBRARIES Threads::Threads XercesC::XercesC
)
