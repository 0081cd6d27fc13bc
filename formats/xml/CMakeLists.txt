cadconform_library(
    SOURCES
        declarations.cpp
        diagnosis.cpp
        parser.cpp
        prolog.cpp
        tags.cpp
        xerces.cpp
    USES core
)

# Programs take the static Xerces where there is one that was built as Debian's is. A shared library cannot.
find_library(xerces_archive libxerces-c.a)
if(CADCONFORM_STATIC_XERCES AND xerces_archive AND EXISTS /etc/debian_version)
    target_sources(cadconform_formats_xml PRIVATE no_network.cpp)
    target_include_directories(cadconform_formats_xml SYSTEM PRIVATE ${XercesC_INCLUDE_DIRS})
    target_link_libraries(cadconform_formats_xml PRIVATE
        $<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${xerces_archive},XercesC::XercesC> ICU::uc)
else()
    target_link_libraries(cadconform_formats_xml PRIVATE XercesC::XercesC)
endif()
