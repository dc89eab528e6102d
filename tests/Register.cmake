# The functions that tell ctest how to run a test that needs a device.

set(support ${CMAKE_CURRENT_LIST_DIR}/support)
if(CMAKE_CROSSCOMPILING)
    cmake_path(GET CMAKE_TOOLCHAIN_FILE STEM test_platform)
    set(native_build ${REFLOAT_NATIVE_BUILD})
else()
    set(native_build ${PROJECT_BINARY_DIR})
endif()
set(test_launcher ${native_build}/bin/refloat run --validate)
set(test_environment LIBGL_DRIVERS_PATH=/nonexistent XDG_CACHE_HOME=${native_build}/tests/cache)
set(can_run ${support}/can-run)
set(in_wine ${support}/in-wine ${native_build}/tests/wine)
unset(support)

find_file(LAVAPIPE_MANIFEST NAMES lvp_icd.${CMAKE_HOST_SYSTEM_PROCESSOR}.json lvp_icd.json
          PATHS /usr/share /usr/local/share PATH_SUFFIXES vulkan/icd.d NO_CMAKE_FIND_ROOT_PATH)
find_file(SWIFTSHADER_MANIFEST vk_swiftshader_icd.json
          PATHS /usr/lib /usr/lib64 PATH_SUFFIXES chromium chromium-browser NO_CMAKE_FIND_ROOT_PATH)
if(NOT LAVAPIPE_MANIFEST OR NOT SWIFTSHADER_MANIFEST)
    message(STATUS "lavapipe or SwiftShader is missing, so its tests are disabled")
endif()
# The launcher is a 64-bit program, and needs a device too. Each process passes over the manifest
# that is not for its width.
string(REPLACE x86_64 i686 lavapipe_i386 "${LAVAPIPE_MANIFEST}")
set(lavapipe_of_both_widths ${LAVAPIPE_MANIFEST}:${lavapipe_i386})

set(REFLOAT_TEST_DEVICES lavapipe swiftshader discrete minimal CACHE STRING "Where the tests run")

# rf_add_gl_test(<name> COMMAND <word>... [DEVICES <device>...] [OPTIONS <refloat run option>...])
#
# Registers <name>/<device> for lavapipe, swiftshader, discrete (lavapipe under
# REFLOAT_DEBUG=discrete) and minimal (tests/vulkan/minimal_gpu). The command runs under
# `refloat run --validate` on an X server of its own, with Mesa's GL out of reach. Name a target as
# $<TARGET_FILE:target>.
#
# A cross build registers <name>/<platform> instead, such as gl/passes/windows-x86, on lavapipe.
function(rf_add_gl_test name)
    cmake_parse_arguments(PARSE_ARGV 1 test "" "" "COMMAND;DEVICES;OPTIONS")
    if(WIN32)
        rf_add_platform_test(${name}/${test_platform} ${test_platform}
                             env WINEDLLOVERRIDES=opengl32=n
                             ${test_launcher} ${test_OPTIONS} -- wine ${test_COMMAND})
    elseif(CMAKE_CROSSCOMPILING)
        rf_add_platform_test(${name}/${test_platform} ${test_platform}
                             ${test_launcher} ${test_OPTIONS} -- ${test_COMMAND})
    else()
        if(NOT test_DEVICES)
            set(test_DEVICES ${REFLOAT_TEST_DEVICES})
        endif()
        foreach(device IN LISTS test_DEVICES)
            rf_add_device_test(${name}/${device} ${device}
                               ${test_launcher} ${test_OPTIONS} -- ${test_COMMAND})
        endforeach()
    endif()
endfunction()

# rf_add_device_test(<test> <device> <word>...)
function(rf_add_device_test test device)
    set(manifest ${LAVAPIPE_MANIFEST})
    set(debug "")
    if(device STREQUAL swiftshader)
        set(manifest ${SWIFTSHADER_MANIFEST})
    elseif(device STREQUAL discrete)
        set(debug discrete)
    elseif(device STREQUAL minimal AND manifest)
        set(manifest ${PROJECT_BINARY_DIR}/tests/vulkan/minimal_gpu.json)
    endif()
    add_test(NAME ${test}
             COMMAND ${PROJECT_SOURCE_DIR}/scripts/with-xvfb
                     env ${test_environment} VK_ICD_FILENAMES=${manifest} REFLOAT_DEBUG=${debug}
                     ${ARGN})
    set_tests_properties(${test} PROPERTIES TIMEOUT 600)
    if(NOT manifest)
        set_tests_properties(${test} PROPERTIES DISABLED ON)
    endif()
endfunction()

# rf_add_platform_test(<test> <platform> <word>...)
#
# Runs a command with a display and lavapipe, and reports a skip where the machine cannot run that
# platform's programs. Windows tests share a Wine prefix and its screen, so those that look at the
# screen need the property RESOURCE_LOCK wine_screen.
function(rf_add_platform_test test platform)
    set(with_display ${PROJECT_SOURCE_DIR}/scripts/with-xvfb)
    set(fixtures "")
    if(platform MATCHES ^windows-)
        set(with_display ${in_wine} run)
        set(fixtures wine)
    endif()
    add_test(NAME ${test}
             COMMAND ${can_run} ${platform} ${with_display}
                     env ${test_environment} VK_ICD_FILENAMES=${lavapipe_of_both_widths}
                         REFLOAT_DEBUG= ${ARGN})
    set_tests_properties(${test} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77
                         FIXTURES_REQUIRED "${fixtures}")
    if(NOT LAVAPIPE_MANIFEST)
        set_tests_properties(${test} PROPERTIES DISABLED ON)
    endif()
endfunction()
