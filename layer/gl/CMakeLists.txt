find_file(GL_XML gl.xml PATHS /usr/share ${CMAKE_PREFIX_PATH} PATH_SUFFIXES khronos-api REQUIRED)

rf_add_layer(gl USES rf_base rf_pixel rf_gpu PRIVATE rf_blit rf_draw rf_translate)

# The generator looks through the sources for rf_gl_ functions, and leaves an output untouched if
# it would not change.
get_target_property(sources rf_gl SOURCES)
file(GLOB generator CONFIGURE_DEPENDS generate/*.py)
set(api ${CMAKE_CURRENT_BINARY_DIR}/api)
set(generated ${api}/commands.h ${api}/entries.c ${api}/save.c ${api}/tables.c ${api}/required.txt
              ${api}/exports.inc)
add_custom_command(
    OUTPUT ${api}/stamp
    BYPRODUCTS ${generated}
    COMMAND Python3::Interpreter -B -m generate ${GL_XML} ${api}
    COMMAND ${CMAKE_COMMAND} -E touch ${api}/stamp
    DEPENDS ${generator} ${sources} ${GL_XML} core/extensions.h
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Generating the GL entry points")
add_custom_target(rf_gl_api DEPENDS ${api}/stamp)
add_dependencies(rf_gl rf_gl_api)
target_sources(rf_gl PRIVATE ${generated})
target_include_directories(rf_gl PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
