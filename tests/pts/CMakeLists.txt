cadconform_tests(SOURCES folders.cpp LIBRARIES cadconform_validator_pts)
if(CADCONFORM_WEB_API)
    target_sources(test-pts PRIVATE web_api.cpp web_parts.cpp)
endif()
