cadconform_tests(
    SOURCES
        archives.cpp baselines.cpp check.cpp configuration.cpp deliveries.cpp encodings.cpp jobs.cpp machines.cpp
        saved_results.cpp scope.cpp sha256.cpp suspect.cpp
)
