cadconform_tests(SOURCES geometry.cpp source.cpp surfaces.cpp system.cpp text.cpp)

# Open CASCADE is the oracle for curves and surfaces. Its own package file would ask for all its modules.
find_path(OCCT_INCLUDE_DIR Geom_Surface.hxx PATH_SUFFIXES opencascade REQUIRED)
target_include_directories(test-core SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
target_link_libraries(test-core PRIVATE TKGeomAlgo TKGeomBase TKG3d TKMath TKernel)
set_source_files_properties(surfaces.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
