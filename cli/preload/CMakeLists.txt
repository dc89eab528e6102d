# What `refloat run` preloads on x86-64, where a program or its children can be of either width.
# LD_PRELOAD names preload/$PLATFORM/libGLX_refloat_preload.so, so the loader picks the width. That
# library brings in the driver by its own search path, which no script can replace:
#
#     libGLX_refloat.so.0          the 64-bit driver
#     i386/                        the 32-bit driver, if it is installed
#     preload/x86_64/, i686/       the preloaded library of each width
#     preload/no-i386/             what takes the place of a 32-bit driver that is missing
#     windows/x86/, x64/           opengl32.dll, if it is installed
set(preload ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/preload)

function(rf_add_preload_library target sources bits folder)
    add_library(${target} SHARED ${sources})
    set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${preload}/${folder}
                          BUILD_WITH_INSTALL_RPATH ON ${ARGN})
    target_compile_options(${target} PRIVATE -m${bits} -ffreestanding -fno-stack-protector)
    target_link_options(${target} PRIVATE -m${bits} -nostdlib
                        LINKER:--no-as-needed,--disable-new-dtags)
    install(TARGETS ${target} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/refloat/preload/${folder}
            NAMELINK_SKIP)
    add_dependencies(refloat ${target})
endfunction()

rf_add_preload_library(refloat_no_driver no_driver.c 32 no-i386 OUTPUT_NAME GLX_refloat SOVERSION 0)
set(sources wine.c validation.c)
rf_add_preload_library(refloat_preload32 "${sources}" 32 i686 OUTPUT_NAME GLX_refloat_preload)
rf_add_preload_library(refloat_preload64 "${sources}" 64 x86_64 OUTPUT_NAME GLX_refloat_preload)
set_target_properties(refloat_preload32 PROPERTIES
                      INSTALL_RPATH "$ORIGIN/../../i386;$ORIGIN/../no-i386")
set_target_properties(refloat_preload64 PROPERTIES INSTALL_RPATH "$ORIGIN/../..")
target_link_libraries(refloat_preload32 PRIVATE refloat_no_driver)
target_link_libraries(refloat_preload64 PRIVATE refloat_driver)

# The other values that glibc gives $PLATFORM, by the kind of processor.
set(aliases haswell xeon_phi i586)
set(meanings x86_64 x86_64 i686)
file(MAKE_DIRECTORY ${preload})
foreach(alias meaning IN ZIP_LISTS aliases meanings)
    file(CREATE_LINK ${meaning} ${preload}/${alias} SYMBOLIC)
    install(FILES ${preload}/${alias} DESTINATION ${CMAKE_INSTALL_LIBDIR}/refloat/preload)
endforeach()
