rf_add_test_program(program_runner runner.c paths.c textures.c values.c)

file(GLOB scripts CONFIGURE_DEPENDS *.test)
rf_add_gl_test(programs COMMAND $<TARGET_FILE:program_runner> ${scripts}
               DEVICES lavapipe swiftshader)

if(NOT CMAKE_CROSSCOMPILING)
    add_test(NAME programs/translate
             COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/translate_command.py
                     ${PROJECT_BINARY_DIR}/bin/refloat)
endif()
