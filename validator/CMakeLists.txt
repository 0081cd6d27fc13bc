list(TRANSFORM CADCONFORM_FORMATS PREPEND rules/ OUTPUT_VARIABLE format_rules)

cadconform_library(
    SOURCES
        archive.cpp
        baseline.cpp
        check.cpp
        configuration.cpp
        detection.cpp
        judgement.cpp
        loaded_file.cpp
        paths.cpp
        policy.cpp
        registry.cpp
        run.cpp
        saved_results.cpp
        sha256.cpp
        toml_value.cpp
        verification.cpp
        walk.cpp
    USES core reports ${format_rules}
    LIBRARIES OpenSSL::Crypto PkgConfig::libzip Threads::Threads tomlplusplus::tomlplusplus
)

add_subdirectory(cli)
