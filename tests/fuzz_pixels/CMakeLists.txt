# The pixel packer's fuzz target. The suite feeds it seeded random inputs; with Clang,
# `cmake --build build --target fuzz_pixels` also builds it for libFuzzer, with ASan and UBSan.
add_executable(seeded_pixels target.c seeded.c)
target_link_libraries(seeded_pixels PRIVATE rf_pixel m)
set_target_properties(seeded_pixels PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME fuzz/pixels COMMAND seeded_pixels)

if(CMAKE_C_COMPILER_ID MATCHES Clang)
    set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
    add_executable(fuzz_pixels EXCLUDE_FROM_ALL target.c $<TARGET_PROPERTY:rf_pixel,SOURCES>)
    target_include_directories(fuzz_pixels PRIVATE $<TARGET_PROPERTY:rf_pixel,INCLUDE_DIRECTORIES>)
    target_compile_options(fuzz_pixels PRIVATE ${sanitizers})
    target_link_options(fuzz_pixels PRIVATE ${sanitizers})
    target_link_libraries(fuzz_pixels PRIVATE rf_pixel m)
    set_target_properties(fuzz_pixels PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()
