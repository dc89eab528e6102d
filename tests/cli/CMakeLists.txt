# The launcher and the installation, as a user meets them.
pkg_check_modules(PROBE REQUIRED IMPORTED_TARGET egl)
rf_add_test_program(renderer_probe renderer_probe.c)
target_link_libraries(renderer_probe PRIVATE PkgConfig::PROBE)

foreach(name IN ITEMS launcher installation settings)
    add_test(NAME cli/${name}
             COMMAND ${PROJECT_SOURCE_DIR}/scripts/with-xvfb
                     env VK_ICD_FILENAMES=${LAVAPIPE_MANIFEST} BUILD=${PROJECT_BINARY_DIR}
                         XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/tests/cache
                     ${Python3_EXECUTABLE} -B -m unittest test_${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    # A sanitized driver cannot be preloaded into ordinary programs.
    if(NOT LAVAPIPE_MANIFEST OR CMAKE_C_FLAGS MATCHES -fsanitize)
        set_tests_properties(cli/${name} PROPERTIES DISABLED ON)
    endif()
endforeach()

if(TARGET refloat_preload32)
    set(unittest env BUILD=${PROJECT_BINARY_DIR} PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}
                 ${Python3_EXECUTABLE} -B -m unittest)
    # Mesa stays in reach, so that a fall back to it would show.
    rf_add_platform_test(cli/widths linux-i386 env -u LIBGL_DRIVERS_PATH ${unittest} test_widths)
    rf_add_platform_test(cli/wine windows-x64 ${unittest} test_wine)
endif()
