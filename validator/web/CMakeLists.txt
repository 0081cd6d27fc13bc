# It is built for every system, so that it is linted and compiled with the rest, but only the WebAssembly module links it.
cadconform_library(SOURCES entry.cpp USES core validator LIBRARIES PkgConfig::libzip)

if(NOT EMSCRIPTEN)
    return()
endif()

# The module is the command-line program. engine.js starts it, and says where its files and streams are.
set_target_properties(cadconform PROPERTIES OUTPUT_NAME module SUFFIX .js)
target_link_libraries(cadconform PRIVATE cadconform_validator_web)
target_link_options(cadconform PRIVATE
    -lnodefs.js
    -sALLOW_MEMORY_GROWTH
    -sDYNAMIC_EXECUTION=0
    -sENVIRONMENT=worker,node
    -sEXPORTED_FUNCTIONS=_main,_malloc,_cadconform_profiles,_cadconform_pack,_cadconform_unpack
    -sEXPORTED_RUNTIME_METHODS=ENV,FS,NODEFS,UTF8ToString,setValue,stringToNewUTF8
    -sINCOMING_MODULE_JS_API=instantiateWasm,preRun
    -sINVOKE_RUN=0
    -sMODULARIZE
    -sSTACK_SIZE=8MB
    -Wl,--stack-first) # An overflow then traps, and does not run into the data.
