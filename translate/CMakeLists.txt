rf_add_layer(translate USES rf_base)

# Each front end names what it alone needs.
file(GLOB parts CONFIGURE_DEPENDS */part.cmake)
foreach(part IN LISTS parts)
    include(${part})
endforeach()
