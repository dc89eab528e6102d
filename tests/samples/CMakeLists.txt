# Each sample checks its own results on the CPU.
if(NOT REFLOAT_BUILD_SAMPLES)
    return()
endif()

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    rf_add_gl_test(samples/${name} COMMAND $<TARGET_FILE:sample_${name}>)
endforeach()

find_program(WINE NAMES wine64 wine)
if(WINE AND TARGET sample_windows)
    rf_add_gl_test(samples/wine DEVICES lavapipe
                   COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/in-wine ${WINE}
                           ${PROJECT_BINARY_DIR}/samples/render_texture.exe)
else()
    message(STATUS "Wine or MinGW is missing, so the Windows sample is not tested")
endif()
