pkg_check_modules(FUZZ_SPIRV_TOOLS REQUIRED IMPORTED_TARGET SPIRV-Tools)

# Shared with the unit tests of the translators.
add_library(rf_translator_helpers STATIC glsl_program.c shader_key.c)
target_link_libraries(rf_translator_helpers PUBLIC rf_translate)

# rf_add_fuzz_target(<name> <source>) builds the libFuzzer target fuzz_<name>, whose seeds are in
# seeds/<name>. In a build without libFuzzer, driver.c stands in for it, and makes the short seeded
# run that is part of the tests.
function(rf_add_fuzz_target name source)
    add_executable(fuzz_${name} ${source})
    target_link_libraries(fuzz_${name} PRIVATE rf_translator_helpers rf_pixel PkgConfig::FUZZ_SPIRV_TOOLS)
    set_target_properties(fuzz_${name} PROPERTIES LINKER_LANGUAGE CXX
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    if(CMAKE_C_FLAGS MATCHES fuzzer-no-link)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(fuzz_${name} PRIVATE driver.c)
        file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
        add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds})
    endif()
endfunction()

# The target for the assembly grammar whose headers start with <header>.
function(rf_add_grammar_target name header)
    rf_add_fuzz_target(assembly_${name} assembly.c)
    target_compile_definitions(fuzz_assembly_${name} PRIVATE HEADER="${header}")
endfunction()

rf_add_grammar_target(nv_fragment !!FP)
rf_add_grammar_target(nv_vertex !!V)
rf_add_grammar_target(arb !!ARB)
rf_add_grammar_target(gpu_program4 !!NV)
foreach(name cache_file glsl pixels)
    rf_add_fuzz_target(${name} ${name}.c)
endforeach()
