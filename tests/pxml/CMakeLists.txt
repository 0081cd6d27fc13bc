cadconform_tests(SOURCES canonical.cpp documents.cpp fixes.cpp grammar.cpp includes.cpp outputs.cpp properties.cpp reading.cpp)
