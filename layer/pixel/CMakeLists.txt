rf_add_layer(pixel USES rf_base)
