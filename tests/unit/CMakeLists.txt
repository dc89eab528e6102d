# Each file is a cmocka program that needs no device and no display.
pkg_check_modules(SPIRV_TOOLS REQUIRED IMPORTED_TARGET SPIRV-Tools)

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(unit_${name} ${source})
    target_link_libraries(unit_${name} PRIVATE rf_base rf_pixel rf_translator_helpers PkgConfig::CMOCKA
                                               PkgConfig::SPIRV_TOOLS)
    target_compile_options(unit_${name} PRIVATE -Wno-unused-parameter) # cmocka's `state`
    set_target_properties(unit_${name} PROPERTIES
                          LINKER_LANGUAGE CXX
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME unit/${name} COMMAND unit_${name})
endforeach()
target_link_options(unit_glsl_exhaustion PRIVATE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=pthread_create)
