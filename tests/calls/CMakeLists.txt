# Random sequences of GL calls, valid and not. CALLS_SEEDS=FIRST-LAST picks other sequences than
# the usual ones, and CALLS_TRACE=1 prints each call before it is made.
set(table ${CMAKE_CURRENT_BINARY_DIR}/commands.c)
add_custom_command(
    OUTPUT ${table}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/describe.py ${GL_XML}
            ${PROJECT_SOURCE_DIR}/layer/gl/core/extensions.h ${table}
    DEPENDS describe.py ${GL_XML} ${PROJECT_SOURCE_DIR}/layer/gl/core/extensions.h
    COMMENT "Describing the GL commands")
rf_add_test_program(random_calls arguments.c main.c scenes.c snapshot.c ${table})
target_include_directories(random_calls PRIVATE .)
rf_inject_faults(random_calls libGLX_refloat.so)
rf_add_gl_test(calls COMMAND $<TARGET_FILE:random_calls>)
