rf_add_layer(translate USES rf_base)

find_path(SPIRV_HEADERS_INCLUDE_DIR spirv/unified1/spirv.h REQUIRED)
target_include_directories(rf_translate SYSTEM PRIVATE ${SPIRV_HEADERS_INCLUDE_DIR})
