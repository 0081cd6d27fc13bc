# 32-bit WebAssembly, through the Emscripten in the folder that the environment's EMSCRIPTEN_ROOT names.
# Only the link goes through em++. Its Clang is called directly, since em++ takes longer to start than most files to compile.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(EMSCRIPTEN ON)

set(EMSCRIPTEN_ROOT $ENV{EMSCRIPTEN_ROOT} CACHE PATH "The folder of em++, as scripts/cross/emscripten prints it")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES EMSCRIPTEN_ROOT)

function(ask_emscripten answer tool)
    execute_process(COMMAND ${EMSCRIPTEN_ROOT}/${tool} ${ARGN}
        OUTPUT_VARIABLE output OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    set(${answer} "${output}" CACHE INTERNAL "")
    set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ${CMAKE_TRY_COMPILE_PLATFORM_VARIABLES} ${answer} PARENT_SCOPE)
endfunction()

if(NOT EMSCRIPTEN_FLAGS)
    ask_emscripten(EMSCRIPTEN_LLVM em-config LLVM_ROOT)
    ask_emscripten(EMSCRIPTEN_LLVM_VERSION em-config CLANG_ADD_VERSION)
    ask_emscripten(EMSCRIPTEN_FLAGS em++ --cflags -fwasm-exceptions)
endif()
set(llvm_suffix "")
if(EMSCRIPTEN_LLVM_VERSION MATCHES "^[0-9]")
    set(llvm_suffix -${EMSCRIPTEN_LLVM_VERSION})
endif()

set(CMAKE_C_COMPILER ${EMSCRIPTEN_LLVM}/clang${llvm_suffix})
set(CMAKE_CXX_COMPILER ${EMSCRIPTEN_LLVM}/clang++${llvm_suffix})
set(CMAKE_AR ${EMSCRIPTEN_LLVM}/llvm-ar${llvm_suffix})
set(CMAKE_RANLIB ${EMSCRIPTEN_LLVM}/llvm-ranlib${llvm_suffix})
foreach(language C CXX)
    set(CMAKE_${language}_FLAGS_INIT "${EMSCRIPTEN_FLAGS} -fwasm-exceptions")
    # CI builds and tests the very module that is delivered, and has no time for more optimisation.
    set(CMAKE_${language}_FLAGS_RELEASE "-O1 -DNDEBUG" CACHE STRING "")
endforeach()
add_compile_options(-fno-pic) # There are no shared libraries.

# Above -O1, or without WASM_BIGINT, em++ would call Binaryen.
set(CMAKE_CXX_LINK_EXECUTABLE
    "\"${EMSCRIPTEN_ROOT}/em++\" -O1 -sWASM_BIGINT -fwasm-exceptions <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>")
