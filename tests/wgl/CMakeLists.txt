# Each test_*.c is a cmocka program on WGL.
file(GLOB sources CONFIGURE_DEPENDS test_*.c)
add_library(wgl_window OBJECT window.c)
target_link_libraries(wgl_window PRIVATE rf_test_support)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    string(REPLACE test_ "" name ${name})
    rf_add_test_program(wgl_${name} ${source})
    target_link_libraries(wgl_${name} PRIVATE wgl_window version)
    rf_add_gl_test(wgl/${name} COMMAND $<TARGET_FILE:wgl_${name}>)
endforeach()
target_link_libraries(wgl_system PRIVATE rf_base)

# A CPU device shows its frames through GDI, and any other through a swapchain.
rf_add_gl_test(wgl/swapchain COMMAND $<TARGET_FILE:wgl_windows> swapchain)
set_tests_properties(wgl/windows/${test_platform} wgl/swapchain/${test_platform}
                     PROPERTIES RESOURCE_LOCK wine_screen)

execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libopengl32.a
                OUTPUT_VARIABLE import_library OUTPUT_STRIP_TRAILING_WHITESPACE)
add_test(NAME wgl/linking/${test_platform}
         COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_linking.py
                 $<TARGET_FILE:refloat_driver> ${import_library} ${CMAKE_OBJDUMP} ${CMAKE_NM})
