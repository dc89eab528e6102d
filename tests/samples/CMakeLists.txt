# Each sample checks its own results on the CPU.
if(WIN32)
    add_executable(render_texture ${PROJECT_SOURCE_DIR}/samples/windows/render_texture.c)
    target_link_libraries(render_texture PRIVATE -lopengl32 -lgdi32)
    rf_add_gl_test(samples/render_texture COMMAND $<TARGET_FILE:render_texture>)
    return()
endif()
if(NOT REFLOAT_BUILD_SAMPLES)
    return()
endif()

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    rf_add_gl_test(samples/${name} COMMAND $<TARGET_FILE:sample_${name}>)
endforeach()

# The Windows sample also runs through Wine's own opengl32, on the Linux driver of its width. The
# override is for the 32-bit program, which has the DLL beside it.
function(rf_add_wine_glx_test platform program)
    rf_add_platform_test(samples/wine_glx/${platform} ${platform}
                         env WINEDLLOVERRIDES=opengl32=b
                         ${test_launcher} --wine glx -- wine ${program})
endfunction()

if(TARGET sample_windows)
    rf_add_wine_glx_test(windows-x64 ${PROJECT_BINARY_DIR}/samples/render_texture.exe)
else()
    message(STATUS "MinGW is missing, so the Windows sample is not tested")
endif()
if(REFLOAT_BUILD_WINDOWS AND REFLOAT_BUILD_32BIT)
    rf_add_wine_glx_test(windows-x86 ${PROJECT_BINARY_DIR}/windows-x86/bin/render_texture.exe)
endif()
