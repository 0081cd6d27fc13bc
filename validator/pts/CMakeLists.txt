cadconform_library(SOURCES answer.cpp folders.cpp USES core formats/xml reports validator LIBRARIES Threads::Threads)

if(CADCONFORM_WEB_API)
    pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
    pkg_check_modules(libcrypt REQUIRED IMPORTED_TARGET libcrypt)
    find_package(OpenSSL REQUIRED)
    target_sources(cadconform_validator_pts PRIVATE web/accounts.cpp web/request.cpp web/server.cpp web/tests.cpp)
    target_link_libraries(cadconform_validator_pts PRIVATE
        nlohmann_json::nlohmann_json OpenSSL::SSL PkgConfig::httplib PkgConfig::libcrypt)
    target_compile_definitions(cadconform_validator_pts PUBLIC CADCONFORM_WEB_API)
    cadconform_embed(cadconform_validator_pts web/request.xsd pts_request_schema)
endif()
