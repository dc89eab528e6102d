rf_add_layer(gpu USES rf_base)
