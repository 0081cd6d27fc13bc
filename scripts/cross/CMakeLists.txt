# The libraries that cadconform links, as static libraries for another system. `dependencies`, beside this file, runs it.
#
# Their own builds spend longer on probing the compiler than on compiling, so the answers are given here. What is
# installed is `lib/dependencies.cmake`, whose targets have the names that the system's packages would give them.
cmake_minimum_required(VERSION 3.25)
project(dependencies LANGUAGES C CXX)
if(WIN32)
    enable_language(ASM)
endif()

set(CMAKE_CXX_STANDARD 17)
add_compile_options(-w)

# deliver(target name [header or folder...])
function(deliver target name)
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS ${target} EXPORT dependencies ARCHIVE DESTINATION lib INCLUDES DESTINATION include)
    foreach(headers IN LISTS ARGN)
        if(IS_DIRECTORY ${headers})
            install(DIRECTORY ${headers} DESTINATION include REGEX "\\.(cc|cpp)$" EXCLUDE)
        else()
            install(FILES ${headers} DESTINATION include)
        endif()
    endforeach()
endfunction()

# answer(name...): says yes to these questions of a configuration header.
macro(answer)
    foreach(name ${ARGN})
        set(${name} 1)
    endforeach()
endmacro()

# Headers only. They are copied so that the machine's other headers stay out of the build.
function(deliver_headers name folder)
    add_library(${folder} INTERFACE)
    deliver(${folder} ${name} /usr/include/${folder})
endfunction()
deliver_headers(CLI11::CLI11 CLI)
deliver_headers(nlohmann_json::nlohmann_json nlohmann)
deliver_headers(taocpp::pegtl tao)
deliver_headers(tomlplusplus::tomlplusplus toml++)

block() # fmt
    add_library(fmt STATIC ${SOURCES}/fmtlib/src/format.cc)
    target_include_directories(fmt PRIVATE ${SOURCES}/fmtlib/include)
    deliver(fmt fmt::fmt ${SOURCES}/fmtlib/include/fmt)
endblock()

block() # RE2
    set(top ${SOURCES}/re2)
    file(GLOB files ${top}/re2/*.cc)
    list(FILTER files EXCLUDE REGEX "/(filtered_re2|prefilter[a-z_]*|set)\\.cc$")
    add_library(re2 STATIC ${files} ${top}/util/rune.cc ${top}/util/strutil.cc)
    target_include_directories(re2 PRIVATE ${top})
    target_compile_definitions(re2 PRIVATE NOMINMAX)
    deliver(re2 PkgConfig::re2 ${top}/re2)
endblock()

block() # zlib
    set(top ${SOURCES}/zlib)
    file(GLOB files ${top}/*.c)
    list(FILTER files EXCLUDE REGEX "/gz[a-z]*\\.c$")
    add_library(z STATIC ${files})
    add_library(ZLIB::ZLIB ALIAS z)
    target_include_directories(z INTERFACE $<BUILD_INTERFACE:${top}>)
    deliver(z ZLIB::ZLIB ${top}/zlib.h ${top}/zconf.h)
endblock()

block() # libzip, for stored and deflated entries
    set(PROJECT_SOURCE_DIR ${SOURCES}/libzip)
    answer(HAVE_FILENO HAVE_FSEEKO HAVE_FTELLO HAVE_SNPRINTF HAVE_STDBOOL_H HAVE_STRCASECMP HAVE_STRDUP HAVE_STRINGS_H
        HAVE_STRTOLL HAVE_STRTOULL HAVE_UNISTD_H)
    set(SIZEOF_OFF_T 8)
    set(SIZEOF_SIZE_T ${CMAKE_SIZEOF_VOID_P})
    configure_file(${PROJECT_SOURCE_DIR}/cmake-config.h.in config.h)
    configure_file(/usr/include/zipconf.h zipconf.h COPYONLY) # It only names the types of <inttypes.h>.
    add_subdirectory(${PROJECT_SOURCE_DIR}/lib libzip)
    target_compile_definitions(zip PUBLIC ZIP_STATIC PRIVATE _FILE_OFFSET_BITS=64)
    deliver(zip PkgConfig::libzip ${PROJECT_SOURCE_DIR}/lib/zip.h /usr/include/zipconf.h)
endblock()

block() # ICU's common library, with the data of its converters and the list of currencies
    set(top ${SOURCES}/icu/source)
    file(GLOB all_data ${top}/data/in/icudt*l.dat)
    cmake_path(GET all_data STEM data)
    string(REGEX REPLACE "l$" "" symbol ${data})
    set(in_build WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND icupkg --list --outlist items.txt ${all_data} ${in_build})
    file(STRINGS ${PROJECT_BINARY_DIR}/items.txt unwanted)
    list(FILTER unwanted EXCLUDE REGEX "\\.cnv$|^cnvalias\\.icu$|^curr/supplementalData\\.res$")
    list(JOIN unwanted "\n" unwanted)
    file(WRITE ${PROJECT_BINARY_DIR}/unwanted.txt "${unwanted}\n")
    execute_process(COMMAND icupkg --ignore-deps --remove unwanted.txt ${all_data} ${data}.dat ${in_build})
    if(WIN32)
        set(as --assembly gcc-mingw64) # Much quicker to translate than megabytes of C.
    endif()
    execute_process(COMMAND genccode --quiet ${as} --entrypoint ${symbol} --filename icu_data ${data}.dat ${in_build})
    # As C it gets the file's name, not the entry point's, and lacks char16_t.
    set_source_files_properties(${PROJECT_BINARY_DIR}/icu_data.c PROPERTIES
        COMPILE_OPTIONS "-D${data}_dat=${symbol}_dat;--include=uchar.h")

    file(GLOB files ${top}/common/*.cpp ${PROJECT_BINARY_DIR}/icu_data.*)
    # Most of what the UCONFIG_NO_ switches leave empty, and what we never call.
    list(FILTER files EXCLUDE REGEX
        "/(brk|dict|filteredbrk|locale(matcher|prio)|locdistance|lstm|message|puny|rbbi|serv|ubidi[.lrtw]|ubrk|uidna|ushape|usprep|uts46)[^/]*$")
    add_library(icuuc STATIC ${files})
    target_include_directories(icuuc PUBLIC $<BUILD_INTERFACE:${top}/common>)
    target_compile_definitions(icuuc
        PUBLIC U_STATIC_IMPLEMENTATION
        PRIVATE U_COMMON_IMPLEMENTATION U_ENABLE_DYLOAD=0 UCONFIG_NO_BREAK_ITERATION=1 UCONFIG_NO_COLLATION=1
            UCONFIG_NO_FILE_IO=1 UCONFIG_NO_IDNA=1 UCONFIG_NO_SERVICE=1)
    deliver(icuuc ICU::uc ${top}/common/unicode)
endblock()

block() # Xerces, without the network. It transcodes through ICU, as Debian's does.
    set(top ${SOURCES}/xerces-c)
    set(code ${top}/src/xercesc)
    set(files_of Posix)
    if(WIN32)
        set(files_of Windows)
    endif()
    string(TOUPPER XERCES_USE_FILEMGR_${files_of} file_manager)
    answer(${file_manager} XERCES_USE_MSGLOADER_INMEMORY XERCES_USE_MUTEXMGR_STD XERCES_USE_TRANSCODER_ICU
        XERCES_HAS_CPP_NAMESPACE XERCES_HAVE_CSTDINT XERCES_HAVE_STDINT_H XERCES_HAVE_SYS_TYPES_H XERCES_LSTRSUPPORT
        XERCES_NEW_IOSTREAMS XERCES_STATIC_LIBRARY XERCES_STD_NAMESPACE
        HAVE_CONST HAVE_CSTDINT HAVE_GETCWD HAVE_GETTIMEOFDAY HAVE_INLINE HAVE_LIMITS_H HAVE_PATH_MAX HAVE_REALPATH
        HAVE_SNPRINTF HAVE_STDINT_H HAVE_STRCASECMP HAVE_STRINGS_H HAVE_STRNCASECMP HAVE_SYS_TIME_H HAVE_TIMEGM
        HAVE_UNISTD_H HAVE_VOLATILE NEED_INLINE)
    if(WIN32)
        unset(HAVE_TIMEGM)
        answer(HAVE_STRICMP HAVE_STRNICMP)
    else()
        set(stand_ins ${top}/src/stricmp.c ${top}/src/strnicmp.c)
    endif()
    foreach(bits 16 32 64)
        set(XERCES_S${bits}BIT_INT int${bits}_t)
        set(XERCES_U${bits}BIT_INT uint${bits}_t)
    endforeach()
    set(XERCES_XMLCH_T char16_t)
    set(XERCES_SIZE_T size_t)
    set(XERCES_SIZE_MAX SIZE_MAX)
    set(XERCES_SSIZE_T ssize_t)
    set(XERCES_SSIZE_MAX SSIZE_MAX)
    set(XERCES_TEMPLATE_EXTERN extern)
    set(made ${PROJECT_BINARY_DIR}/xerces)
    configure_file(${top}/config.h.cmake.in ${made}/config.h @ONLY)
    configure_file(${code}/util/Xerces_autoconf_config.hpp.cmake.in ${made}/xercesc/util/Xerces_autoconf_config.hpp @ONLY)
    configure_file(/usr/include/xercesc/util/XercesVersion.hpp ${made}/xercesc/util COPYONLY)

    file(GLOB_RECURSE files ${code}/*.cpp)
    list(FILTER files EXCLUDE REGEX "/util/[A-Z][A-Za-z]*/")
    add_library(xerces STATIC ${files} ${stand_ins}
        ${code}/util/FileManagers/${files_of}FileMgr.cpp
        ${code}/util/MsgLoaders/InMemory/InMemMsgLoader.cpp
        ${code}/util/MutexManagers/StdMutexMgr.cpp
        ${code}/util/Transcoders/ICU/ICUTransService.cpp)
    target_include_directories(xerces PRIVATE ${made} ${top}/src)
    target_compile_definitions(xerces PRIVATE HAVE_CONFIG_H XERCES_BUILDING_LIBRARY)
    target_link_libraries(xerces PRIVATE icuuc)
    deliver(xerces XercesC::XercesC ${code} ${made}/xercesc)
endblock()

install(EXPORT dependencies DESTINATION lib)
