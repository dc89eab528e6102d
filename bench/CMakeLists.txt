# A plain GL program, so that it runs on any driver. scripts/bench compares them with it.
pkg_check_modules(BENCH REQUIRED IMPORTED_TARGET gl x11)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(workloads ${sources})
target_link_libraries(workloads PRIVATE PkgConfig::BENCH m)
set_target_properties(workloads PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
