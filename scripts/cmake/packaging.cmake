# What `cmake --install` and CPack deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

if(WIN32) # The top of the ZIP is where a user looks.
    set(CMAKE_INSTALL_BINDIR .)
    set(CMAKE_INSTALL_DOCDIR .)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cadconform)
install(TARGETS cadconform)
install(TARGETS cadconform_library EXPORT cadconform FILE_SET HEADERS INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT cadconform NAMESPACE cadconform:: FILE cadconformConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(cadconformConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/cadconformConfigVersion.cmake DESTINATION ${package_folder})

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN cadconform.1 EXCLUDE)
if(WIN32)
    install(DIRECTORY schemas DESTINATION .)
    if(CMAKE_CROSSCOMPILING) # What is linked in asks for its notice to come along.
        foreach(package IN ITEMS libcli11-dev libfmt-dev libicu-dev libre2-dev libtomlplusplus-dev libxerces-c-dev
                libzip-dev mingw-w64-common nlohmann-json3-dev tao-pegtl-dev zlib1g-dev)
            install(FILES /usr/share/doc/${package}/copyright DESTINATION licences RENAME ${package}.txt OPTIONAL)
        endforeach()
    endif()
    set(CPACK_GENERATOR ZIP)
else()
    install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/cadconform)
    install(DIRECTORY corpus/ DESTINATION ${CMAKE_INSTALL_DATADIR}/cadconform/suite)
    install(FILES docs/cadconform.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    set(CPACK_GENERATOR DEB TGZ)
endif()

set(CPACK_PACKAGE_CONTACT "cadconform maintainers")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_DESCRIPTION
    "Checks DSTV NC and XNC, PXML, BVBS, UNICAM, IGES, EDIGRAPH and CLDATA files\nagainst their standards, and names the place and the clause of each fault.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS chromium)
include(CPack)
