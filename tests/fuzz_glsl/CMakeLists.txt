# The GLSL compiler's fuzz target. The suite feeds it seeded mutations of the shaders in corpus/;
# with Clang, the target libfuzzer_glsl builds it for libFuzzer too, with ASan and UBSan.
pkg_check_modules(SPIRV_TOOLS REQUIRED IMPORTED_TARGET SPIRV-Tools)
file(GLOB corpus CONFIGURE_DEPENDS corpus/*.glsl)

add_executable(seeded_glsl target.c seeded.c)
target_link_libraries(seeded_glsl PRIVATE rf_translate PkgConfig::SPIRV_TOOLS)
set_target_properties(seeded_glsl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME fuzz/glsl COMMAND seeded_glsl ${corpus})

if(CMAKE_C_COMPILER_ID MATCHES Clang)
    set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/translate/glsl/*.c)
    add_executable(libfuzzer_glsl EXCLUDE_FROM_ALL target.c ${sources})
    target_include_directories(libfuzzer_glsl PRIVATE $<TARGET_PROPERTY:rf_translate,INCLUDE_DIRECTORIES>)
    target_compile_options(libfuzzer_glsl PRIVATE ${sanitizers})
    target_link_options(libfuzzer_glsl PRIVATE ${sanitizers})
    target_link_libraries(libfuzzer_glsl PRIVATE rf_translate PkgConfig::SPIRV_TOOLS)
    set_target_properties(libfuzzer_glsl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()
