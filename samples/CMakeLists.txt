# Plain GL programs: they link to the system's libGL, and to nothing of Refloat.
pkg_check_modules(SAMPLE REQUIRED IMPORTED_TARGET gl x11 libpng)

add_library(sample_common STATIC common/pass.c common/sample.c)
target_link_libraries(sample_common PUBLIC PkgConfig::SAMPLE m)

add_custom_target(samples)
file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(sample_${name} ${source})
    target_link_libraries(sample_${name} PRIVATE sample_common)
    set_target_properties(sample_${name} PROPERTIES OUTPUT_NAME ${name}
                          RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_dependencies(samples sample_${name})
endforeach()

find_program(MINGW_GCC x86_64-w64-mingw32-gcc)
if(MINGW_GCC)
    set(source ${CMAKE_CURRENT_SOURCE_DIR}/windows/render_texture.c)
    add_custom_command(
        OUTPUT render_texture.exe
        COMMAND ${MINGW_GCC} -std=c11 -O2 -Wall -Wextra $<$<BOOL:${REFLOAT_WERROR}>:-Werror>
                -o render_texture.exe ${source} -lopengl32 -lgdi32
        DEPENDS ${source}
        COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(sample_windows ALL DEPENDS render_texture.exe)
endif()
