rf_add_test_program(random_programs compare.c generator.c machine.c operations.c ../programs/paths.c)
target_link_libraries(random_programs PRIVATE rf_translate)
rf_add_gl_test(interpreter COMMAND $<TARGET_FILE:random_programs> DEVICES lavapipe swiftshader)
