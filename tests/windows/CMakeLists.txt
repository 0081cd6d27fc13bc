# These run on Linux and drive cadconform.exe under Wine. scripts/test-windows sets that up, so CTest does not list them.
add_executable(test-windows EXCLUDE_FROM_ALL commands.cpp paths.cpp processes.cpp)
cadconform_configure(test-windows)
target_link_libraries(test-windows PRIVATE test-support GTest::gtest_main)
