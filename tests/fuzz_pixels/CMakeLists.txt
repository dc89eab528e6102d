# The pixel packer's fuzz target. The suite feeds it seeded random inputs; with Clang,
# the target libfuzzer_pixels builds it for libFuzzer too, with ASan and UBSan.
add_executable(seeded_pixels target.c seeded.c)
target_link_libraries(seeded_pixels PRIVATE rf_pixel m)
set_target_properties(seeded_pixels PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME fuzz/pixels COMMAND seeded_pixels)

if(CMAKE_C_COMPILER_ID MATCHES Clang)
    set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
    add_executable(libfuzzer_pixels EXCLUDE_FROM_ALL target.c $<TARGET_PROPERTY:rf_pixel,SOURCES>)
    target_include_directories(libfuzzer_pixels PRIVATE $<TARGET_PROPERTY:rf_pixel,INCLUDE_DIRECTORIES>)
    target_compile_options(libfuzzer_pixels PRIVATE ${sanitizers})
    target_link_options(libfuzzer_pixels PRIVATE ${sanitizers})
    target_link_libraries(libfuzzer_pixels PRIVATE rf_pixel m)
    set_target_properties(libfuzzer_pixels PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()
