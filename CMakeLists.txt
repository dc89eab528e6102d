cmake_minimum_required(VERSION 3.24)
project(refloat VERSION 0.1.0 DESCRIPTION "OpenGL for GeForce FX to GeForce 8 programs, on Vulkan"
        LANGUAGES C)
if(NOT CMAKE_CROSSCOMPILING)
    enable_language(CXX) # only to link SPIRV-Tools into the command and the tests
endif()

option(REFLOAT_WERROR "Treat compiler warnings as errors" OFF)
option(REFLOAT_BUILD_SAMPLES "Build the sample programs" ON)
option(REFLOAT_BUILD_TESTS "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# No contraction: conversions on the CPU must give the same bits on every machine.
add_compile_options(-Wall -Wextra -Wshadow -Wvla -ffp-contract=off
                    $<$<BOOL:${REFLOAT_WERROR}>:-Werror>)
add_compile_definitions(_GNU_SOURCE REFLOAT_VERSION="${PROJECT_VERSION}")

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
if(WIN32)
    include(cmake/Windows.cmake)
else()
    find_package(Threads REQUIRED)
endif()
include(cmake/Layer.cmake)

if(REFLOAT_BUILD_TESTS)
    enable_testing()
endif()

set(parts layer/base layer/pixel translate shaders layer/gpu layer/blit layer/draw layer/gl
          layer/winsys)
if(WIN32)
    list(APPEND parts layer/wgl)
else()
    list(APPEND parts layer/glx layer/egl icd-json)
endif()
if(NOT CMAKE_CROSSCOMPILING)
    list(APPEND parts cli)
endif()
if(REFLOAT_BUILD_SAMPLES AND NOT CMAKE_CROSSCOMPILING)
    list(APPEND parts samples bench)
endif()
if(REFLOAT_BUILD_TESTS)
    list(APPEND parts tests)
endif()
foreach(part IN LISTS parts)
    add_subdirectory(${part})
endforeach()

if(NOT CMAKE_CROSSCOMPILING)
    include(cmake/CrossBuilds.cmake)
    include(cmake/Install.cmake)
endif()
