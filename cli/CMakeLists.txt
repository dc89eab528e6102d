pkg_check_modules(CLI REQUIRED IMPORTED_TARGET xcb egl)
pkg_check_modules(CLI_SPIRV_TOOLS REQUIRED IMPORTED_TARGET SPIRV-Tools)

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
           OUTPUT_VARIABLE bin_to_lib)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(refloat ${sources})
set_target_properties(refloat PROPERTIES LINKER_LANGUAGE CXX)
add_dependencies(refloat refloat_driver)
target_compile_definitions(refloat PRIVATE
    RF_DRIVER="$<TARGET_SONAME_FILE_NAME:refloat_driver>"
    RF_INSTALLED_DRIVER_DIRECTORY="${bin_to_lib}/refloat"
    $<TARGET_PROPERTY:refloat_driver,INTERFACE_COMPILE_DEFINITIONS>)
if(CMAKE_C_FLAGS MATCHES -fsanitize)
    target_compile_definitions(refloat PRIVATE RF_SANITIZED)
endif()
target_link_libraries(refloat PRIVATE rf_gpu rf_translate PkgConfig::CLI PkgConfig::CLI_SPIRV_TOOLS
                      ${CMAKE_DL_LIBS})

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND CMAKE_SIZEOF_VOID_P EQUAL 8
   AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize|coverage")
    add_subdirectory(preload)
endif()
