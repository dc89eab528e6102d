pkg_check_modules(XLIB REQUIRED IMPORTED_TARGET x11 x11-xcb)
pkg_check_modules(GLVND_EGL REQUIRED libglvnd egl) # headers only: the loader links to us

rf_add_layer(egl PRIVATE rf_winsys PkgConfig::XLIB)
target_include_directories(rf_egl SYSTEM PRIVATE ${GLVND_EGL_INCLUDE_DIRS})
