cadconform_tests(
    SOURCES
        archives.cpp baselines.cpp check.cpp configuration.cpp deliveries.cpp encodings.cpp machines.cpp saved_results.cpp scope.cpp
        sha256.cpp suspect.cpp
)
