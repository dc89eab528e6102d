# opengl32.dll. Everything of MinGW's is linked in, so that it needs only Windows's own DLLs.
file(GLOB sources CONFIGURE_DEPENDS *.c)
set(api ${PROJECT_BINARY_DIR}/layer/gl/api)
set(exports ${CMAKE_CURRENT_BINARY_DIR}/opengl32.def)
add_custom_command(
    OUTPUT ${exports}
    COMMAND ${CMAKE_C_COMPILER} -E -P -x c -I ${api} -o ${exports}
            ${CMAKE_CURRENT_SOURCE_DIR}/opengl32.def.in
    DEPENDS opengl32.def.in ${api}/exports.inc rf_gl_api
    COMMENT "Listing the exports of opengl32.dll")
configure_file(version.rc.in version.rc @ONLY)

add_library(refloat_driver SHARED ${sources} ${exports} ${CMAKE_CURRENT_BINARY_DIR}/version.rc)
set_target_properties(refloat_driver PROPERTIES PREFIX "" OUTPUT_NAME opengl32
                      ARCHIVE_OUTPUT_NAME refloat_opengl32)
target_link_libraries(refloat_driver PRIVATE rf_winsys gdi32 user32)
# The fix-up lets the list of exports leave out the @N of each stdcall name.
target_link_options(refloat_driver PRIVATE -static $<$<CONFIG:Release>:-s>
                    LINKER:--enable-stdcall-fixup,--no-insert-timestamp)
