# The driver as a guest in someone else's process.
rf_add_test_program(host_endurance endurance.c)
rf_add_gl_test(host/endurance DEVICES lavapipe COMMAND $<TARGET_FILE:host_endurance>)

# A locale with a decimal comma, made here so that the machine need not have one.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_test(NAME host/locale COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8)
set_tests_properties(host/locale PROPERTIES FIXTURES_SETUP comma_locale)

rf_add_test_program(host_surroundings surroundings.c)
rf_add_gl_test(host/surroundings DEVICES lavapipe swiftshader
               COMMAND env LOCPATH=${locales} $<TARGET_FILE:host_surroundings>)
set_tests_properties(host/surroundings/lavapipe host/surroundings/swiftshader
                     PROPERTIES FIXTURES_REQUIRED comma_locale)

rf_add_test_program(host_allocation_faults allocation_faults.c)
rf_add_gl_test(host/allocation_faults DEVICES lavapipe COMMAND $<TARGET_FILE:host_allocation_faults>)
