find_file(VOLK_SOURCE volk.c PATH_SUFFIXES volk REQUIRED)
cmake_path(GET VOLK_SOURCE PARENT_PATH volk_directory)
add_library(rf_volk STATIC ${VOLK_SOURCE})
target_include_directories(rf_volk SYSTEM PUBLIC ${volk_directory})
target_link_libraries(rf_volk PRIVATE ${CMAKE_DL_LIBS})

pkg_check_modules(XCB REQUIRED IMPORTED_TARGET xcb)
rf_add_layer(gpu USES rf_base PRIVATE rf_volk PkgConfig::XCB m)
