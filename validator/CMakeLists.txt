list(TRANSFORM CADCONFORM_FORMATS PREPEND rules/ OUTPUT_VARIABLE format_rules)

cadconform_library(
    SOURCES
        check.cpp
        configuration/baseline.cpp
        configuration/configuration.cpp
        configuration/machine_file.cpp
        configuration/policy.cpp
        configuration/toml_value.cpp
        inputs/archive.cpp
        inputs/detection.cpp
        inputs/gzip.cpp
        inputs/loaded_file.cpp
        inputs/paths.cpp
        inputs/sha256.cpp
        inputs/walk.cpp
        judgement.cpp
        registry.cpp
        results/saved_results.cpp
        results/verification.cpp
        run.cpp
    USES core formats/xml reports ${format_rules}
    LIBRARIES PkgConfig::libzip tomlplusplus::tomlplusplus ZLIB::ZLIB
)

add_subdirectory(cli)
