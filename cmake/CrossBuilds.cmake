# The drivers for other platforms. Each is this same project, configured again with one of
# toolchains/ in a folder of that name. Such a build has the driver and its tests, and no command.
include(ExternalProject)

option(REFLOAT_BUILD_32BIT "Also build the driver for 32-bit Linux programs" OFF)
option(REFLOAT_BUILD_WINDOWS "Also build opengl32.dll, for 32-bit and 64-bit Windows programs" OFF)

# All that `refloat run` uses, with no samples or tests.
add_custom_target(drivers)
add_dependencies(drivers refloat)

function(rf_add_cross_build name)
    ExternalProject_Add(${name}
        SOURCE_DIR ${PROJECT_SOURCE_DIR}
        BINARY_DIR ${PROJECT_BINARY_DIR}/${name}
        PREFIX ${PROJECT_BINARY_DIR}/CMakeFiles/${name}
        CMAKE_ARGS --toolchain=${PROJECT_SOURCE_DIR}/cmake/toolchains/${name}.cmake
                   --log-level=WARNING
                   -DCMAKE_BUILD_TYPE=${CMAKE_BUILD_TYPE}
                   -DCMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER}
                   -DREFLOAT_WERROR=${REFLOAT_WERROR}
                   -DREFLOAT_BUILD_TESTS=${REFLOAT_BUILD_TESTS}
                   -DREFLOAT_NATIVE_BUILD=${PROJECT_BINARY_DIR}
        BUILD_ALWAYS ON
        USES_TERMINAL_BUILD ON
        STEP_TARGETS configure
        INSTALL_COMMAND "")
    add_custom_target(${name}-driver
        COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR}/${name} --target refloat_driver
        USES_TERMINAL)
    add_dependencies(${name}-driver ${name}-configure)
    add_dependencies(drivers ${name}-driver)
endfunction()

if(REFLOAT_BUILD_32BIT)
    rf_add_cross_build(linux-i386)
endif()
if(REFLOAT_BUILD_WINDOWS)
    rf_add_cross_build(windows-x86)
    rf_add_cross_build(windows-x64)
endif()

# The launcher finds them where an installation has them: beside the native driver.
function(rf_link_cross_build is_wanted link target)
    set(link ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${link})
    file(REMOVE ${link})
    if(is_wanted)
        cmake_path(GET link PARENT_PATH folder)
        file(MAKE_DIRECTORY ${folder})
        file(RELATIVE_PATH target ${folder} ${PROJECT_BINARY_DIR}/${target})
        file(CREATE_LINK ${target} ${link} SYMBOLIC)
    endif()
endfunction()

rf_link_cross_build(${REFLOAT_BUILD_32BIT} i386 linux-i386/lib)
rf_link_cross_build(${REFLOAT_BUILD_WINDOWS} windows/x86 windows-x86/bin)
rf_link_cross_build(${REFLOAT_BUILD_WINDOWS} windows/x64 windows-x64/bin)
