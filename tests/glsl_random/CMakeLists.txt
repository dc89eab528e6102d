find_program(GLSLC glslc REQUIRED)
pkg_check_modules(VULKAN_LOADER REQUIRED IMPORTED_TARGET vulkan)

file(GLOB sources CONFIGURE_DEPENDS *.c)
rf_add_test_program(random_glsl ${sources} ../programs/paths.c)
target_compile_definitions(random_glsl PRIVATE GLSLC="${GLSLC}")
target_link_libraries(random_glsl PRIVATE PkgConfig::VULKAN_LOADER)
rf_add_gl_test(glsl_random COMMAND $<TARGET_FILE:random_glsl> DEVICES lavapipe swiftshader)
