# Each file is a cmocka program on the winsys layer, with no window system, run on every device.
add_library(rf_pbuffer_test_support OBJECT support/pbuffer.c)
target_link_libraries(rf_pbuffer_test_support PUBLIC rf_winsys PkgConfig::CMOCKA m)
target_compile_options(rf_pbuffer_test_support PUBLIC -Wno-unused-parameter)

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(render_texture_${name} ${source})
    target_link_libraries(render_texture_${name} PRIVATE rf_pbuffer_test_support)
    set_target_properties(render_texture_${name}
                          PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    rf_add_gl_test(render_texture/${name} COMMAND $<TARGET_FILE:render_texture_${name}>)
endforeach()
