pkg_check_modules(XCB REQUIRED IMPORTED_TARGET xcb)

rf_add_layer(winsys USES rf_gl PkgConfig::XCB)
