# Each file is a cmocka program on plain GL, run on every device.
file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    rf_add_test_program(gl_${name} ${source})
    rf_add_gl_test(gl/${name} COMMAND $<TARGET_FILE:gl_${name}>)
endforeach()
