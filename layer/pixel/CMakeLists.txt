find_path(STB_INCLUDE_DIR stb_dxt.h PATH_SUFFIXES stb REQUIRED)

rf_add_layer(pixel USES rf_base PRIVATE m)
target_include_directories(rf_pixel SYSTEM PRIVATE ${STB_INCLUDE_DIR})
