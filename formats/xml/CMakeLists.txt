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

# Programs take the static Xerces if it can do without curl, as Debian's can. A shared library cannot.
cmake_path(REPLACE_FILENAME XercesC_LIBRARY libxerces-c.a OUTPUT_VARIABLE xerces_archive)
if(CADCONFORM_STATIC_XERCES AND EXISTS ${xerces_archive} AND NOT DEFINED CADCONFORM_XERCES_LINKS_WITHOUT_CURL)
    try_compile(CADCONFORM_XERCES_LINKS_WITHOUT_CURL
        SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/no_network.cpp
        SOURCE_FROM_CONTENT main.cpp [[
            #include <xercesc/util/PlatformUtils.hpp>
            int main() { xercesc::XMLPlatformUtils::Initialize(); }]]
        CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${XercesC_INCLUDE_DIR}
        LINK_LIBRARIES ${xerces_archive} ICU::uc Threads::Threads)
endif()
if(CADCONFORM_STATIC_XERCES AND CADCONFORM_XERCES_LINKS_WITHOUT_CURL)
    target_sources(cadconform_formats_xml PRIVATE no_network.cpp)
    target_include_directories(cadconform_formats_xml SYSTEM PRIVATE ${XercesC_INCLUDE_DIRS})
    target_link_libraries(cadconform_formats_xml PRIVATE
        $<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${xerces_archive},XercesC::XercesC> ICU::uc)
else()
    target_link_libraries(cadconform_formats_xml PRIVATE XercesC::XercesC)
endif()
