foreach(device IN ITEMS lavapipe swiftshader discrete)
    rf_add_gl_test(piglit DEVICES ${device} OPTIONS --profile g80
                   COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/run.py
                           --device ${device} --every 20)
    # The time-out allows for PIGLIT_EVERY=1; the runner has its own for each test.
    set_tests_properties(piglit/${device} PROPERTIES RUN_SERIAL ON TIMEOUT 7200)
endforeach()
