rf_add_layer(blit USES rf_base rf_pixel rf_gpu PRIVATE rf_shaders m)
