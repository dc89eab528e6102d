# Each NAME.c is a libFuzzer target, with its seeds in seeds/NAME. In a build without libFuzzer,
# driver.c stands in for it, and makes the short seeded run that is part of the tests.
pkg_check_modules(FUZZ_SPIRV_TOOLS REQUIRED IMPORTED_TARGET SPIRV-Tools)

file(GLOB sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/driver.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(fuzz_${name} ${source})
    target_link_libraries(fuzz_${name} PRIVATE rf_translate rf_pixel PkgConfig::FUZZ_SPIRV_TOOLS)
    set_target_properties(fuzz_${name} PROPERTIES LINKER_LANGUAGE CXX
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    if(CMAKE_C_FLAGS MATCHES fuzzer-no-link)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(fuzz_${name} PRIVATE driver.c)
        file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
        add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds})
    endif()
endforeach()
