pkg_check_modules(XLIB REQUIRED IMPORTED_TARGET x11 x11-xcb)
pkg_check_modules(GLVND REQUIRED libglvnd glx) # headers only: the loader links to us

rf_add_layer(glx PRIVATE rf_winsys PkgConfig::XLIB ${CMAKE_DL_LIBS})
target_include_directories(rf_glx SYSTEM PRIVATE ${GLVND_INCLUDE_DIRS})
