# A shared library that exports only its interface, so that its users need none of our dependencies' headers.
add_library(cadconform_library SHARED cadconform.cpp)
add_library(cadconform::cadconform ALIAS cadconform_library)
cadconform_configure(cadconform_library)
target_link_libraries(cadconform_library PRIVATE cadconform_validator)
target_link_options(cadconform_library PRIVATE
    $<$<PLATFORM_ID:Linux>:LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map>)
set_target_properties(cadconform_library PROPERTIES
    OUTPUT_NAME cadconform
    EXPORT_NAME cadconform
    DEFINE_SYMBOL CADCONFORM_EXPORTS
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    INTERFACE_COMPILE_FEATURES cxx_std_17
    INTERFACE_INCLUDE_DIRECTORIES "")
target_sources(cadconform_library PUBLIC FILE_SET HEADERS FILES cadconform/cadconform.hpp)
