# The driver as a guest in someone else's process.
foreach(name IN ITEMS device_loss endurance faults process threads)
    rf_add_test_program(host_${name} ${name}.c)
    rf_add_gl_test(host/${name} COMMAND $<TARGET_FILE:host_${name}>)
endforeach()
foreach(name IN ITEMS device_loss faults)
    target_sources(host_${name} PRIVATE scenes.c)
    rf_inject_faults(host_${name} libGLX_refloat.so)
endforeach()
target_link_libraries(host_endurance PRIVATE rf_stand_in_loader)

# A locale with a decimal comma, made here so that the machine need not have one.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_test(NAME host/locale COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8)
set_tests_properties(host/locale PROPERTIES FIXTURES_SETUP comma_locale)

rf_add_test_program(host_arithmetic arithmetic.c)
rf_add_gl_test(host/arithmetic COMMAND env LOCPATH=${locales} $<TARGET_FILE:host_arithmetic>)
list(TRANSFORM REFLOAT_TEST_DEVICES PREPEND host/arithmetic/ OUTPUT_VARIABLE names)
set_tests_properties(${names} PROPERTIES FIXTURES_REQUIRED comma_locale)
