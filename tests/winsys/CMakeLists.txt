# GLX and EGL, through the system's loaders.
foreach(name IN ITEMS glx_configs glx_contexts glx_drawables glx_stereo egl)
    rf_add_test_program(winsys_${name} ${name}.c)
    rf_add_gl_test(winsys/${name} COMMAND $<TARGET_FILE:winsys_${name}>)
endforeach()

# Vulkan does not present at this depth, so frames go through the CPU.
rf_add_gl_test(winsys/16_bit_screen DEVICES lavapipe COMMAND $<TARGET_FILE:winsys_glx_drawables>)
get_directory_property(tests TESTS)
list(FILTER tests INCLUDE REGEX 16_bit_screen)
set_tests_properties(${tests} PROPERTIES ENVIRONMENT "XVFB_DEPTH=16;TEST_FILTER=a_*")
