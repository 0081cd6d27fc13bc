cadconform_tests(SOURCES canonical.cpp documents.cpp fixes.cpp grammar.cpp includes.cpp outputs.cpp planted.cpp properties.cpp reading.cpp)
