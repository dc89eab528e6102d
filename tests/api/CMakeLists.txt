rf_add_gl_test(api/completeness DEVICES lavapipe OPTIONS --profile g80
               COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_completeness.py
                       ${GL_XML} $<TARGET_FILE:api_probe>)
rf_add_test_program(api_probe probe.c)
