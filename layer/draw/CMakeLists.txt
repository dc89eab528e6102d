rf_add_layer(draw USES rf_base rf_pixel rf_translate rf_gpu PRIVATE rf_shaders)
