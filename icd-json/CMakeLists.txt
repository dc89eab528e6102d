# The driver as the loaders see it. One library serves GLX and EGL, so that a process that uses both
# has one device and one lock. The EGL manifest lies beside it, and never in glvnd/egl_vendor.d,
# where it would capture every program.
add_library(refloat_driver SHARED preload.c)
set_target_properties(refloat_driver PROPERTIES OUTPUT_NAME GLX_refloat SOVERSION 0
                      LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_compile_definitions(refloat_driver PUBLIC RF_EGL_MANIFEST="refloat_egl.json")
target_link_libraries(refloat_driver PRIVATE rf_glx rf_egl rf_base ${CMAKE_DL_LIBS})
# nodelete: threads and Xlib keep pointers to our destructors after the loader lets go.
target_link_options(refloat_driver PRIVATE
                    LINKER:--undefined=__glx_Main,--undefined=__egl_Main,-z,nodelete
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
if(NOT CMAKE_C_FLAGS MATCHES -fsanitize) # Clang leaves a sanitizer's runtime to the program
    target_link_options(refloat_driver PRIVATE LINKER:--as-needed,-z,defs)
endif()

configure_file(refloat_egl.json ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/refloat_egl.json COPYONLY)
