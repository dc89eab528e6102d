find_file(VOLK_SOURCE volk.c PATH_SUFFIXES volk REQUIRED)
cmake_path(GET VOLK_SOURCE PARENT_PATH volk_directory)
pkg_check_modules(GPU_LIBRARIES REQUIRED IMPORTED_TARGET SPIRV-Tools xcb)

rf_add_layer(gpu USES rf_base PRIVATE PkgConfig::GPU_LIBRARIES Threads::Threads ${CMAKE_DL_LIBS} m)
target_sources(rf_gpu PRIVATE ${VOLK_SOURCE})
target_include_directories(rf_gpu SYSTEM PRIVATE ${volk_directory})
target_compile_definitions(rf_gpu PRIVATE VK_USE_PLATFORM_XCB_KHR)

# SPIRV-Tools is a C++ library behind a C interface.
target_link_libraries(rf_gpu PRIVATE $<$<LINK_LANGUAGE:C>:stdc++>)
