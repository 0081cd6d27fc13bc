cadconform_tests(SOURCES ../dstv/generators.cpp commands.cpp fixes.cpp properties.cpp xml.cpp LIBRARIES cadconform_validator_fix)
