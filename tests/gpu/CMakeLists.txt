# Each file is a cmocka program on the gpu layer alone, run on every device.
find_program(GLSLC glslc REQUIRED)
pkg_check_modules(XCB REQUIRED IMPORTED_TARGET xcb)

file(GLOB shaders CONFIGURE_DEPENDS shaders/*)
foreach(shader IN LISTS shaders)
    cmake_path(GET shader FILENAME name)
    add_custom_command(OUTPUT ${name}.inc DEPENDS ${shader}
                       COMMAND ${GLSLC} --target-env=vulkan1.1 -mfmt=c -o ${name}.inc ${shader})
    list(APPEND words ${name}.inc)
endforeach()

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(rf_gpu_test_support OBJECT ${support} ${words})
target_include_directories(rf_gpu_test_support PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rf_gpu_test_support PUBLIC rf_gpu PkgConfig::CMOCKA PkgConfig::XCB m)
target_compile_options(rf_gpu_test_support INTERFACE -Wno-unused-parameter)

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(gpu_${name} ${source})
    target_link_libraries(gpu_${name} PRIVATE rf_gpu_test_support)
    rf_inject_faults(gpu_${name} "")
    set_target_properties(gpu_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    rf_add_gl_test(gpu/${name} COMMAND $<TARGET_FILE:gpu_${name}>)
endforeach()
target_link_options(gpu_process PRIVATE LINKER:--wrap=volkInitialize)

add_test(NAME gpu/call_order COMMAND_EXPAND_LISTS
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/call_order.py ${CMAKE_NM}
                 $<TARGET_OBJECTS:rf_gpu>)
