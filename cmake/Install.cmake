# Installation and the Debian packages. Every installed file finds the others by a relative path, so
# a prefix can be moved.
include(CMakePackageConfigHelpers)

# The launcher puts this directory on the loader's path, so it holds no other library.
set(driver_directory ${CMAKE_INSTALL_LIBDIR}/refloat)
install(TARGETS refloat)
install(TARGETS refloat_driver LIBRARY DESTINATION ${driver_directory} NAMELINK_SKIP)
install(FILES icd-json/refloat_egl.json DESTINATION ${driver_directory})

if(REFLOAT_BUILD_32BIT)
    install(FILES ${PROJECT_BINARY_DIR}/linux-i386/lib/libGLX_refloat.so.0 icd-json/refloat_egl.json
            DESTINATION ${driver_directory}/i386 COMPONENT i386)
endif()
if(REFLOAT_BUILD_WINDOWS)
    foreach(width x86 x64)
        install(FILES ${PROJECT_BINARY_DIR}/windows-${width}/bin/opengl32.dll
                DESTINATION ${driver_directory}/windows/${width})
    endforeach()
endif()

configure_file(cli/refloat.1.in refloat.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/refloat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(REFLOAT_BUILD_SAMPLES)
    get_target_property(samples samples MANUALLY_ADDED_DEPENDENCIES)
    install(TARGETS ${samples} DESTINATION ${driver_directory}/samples)
endif()

# The translator, as a library.
add_library(refloat_translate SHARED translate/assembly/library.c)
target_include_directories(refloat_translate PRIVATE translate)
target_link_libraries(refloat_translate PRIVATE rf_translate)
target_link_options(refloat_translate PRIVATE LINKER:--as-needed,--exclude-libs=ALL)
set_target_properties(refloat_translate PROPERTIES OUTPUT_NAME refloat-translate
                      EXPORT_NAME translate VERSION ${PROJECT_VERSION} SOVERSION 0)
install(TARGETS refloat_translate EXPORT refloat INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY translate/include/refloat TYPE INCLUDE)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/refloat)
install(EXPORT refloat FILE refloat-config.cmake NAMESPACE refloat:: DESTINATION ${package_directory})
write_basic_package_version_file(refloat-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/refloat-config-version.cmake DESTINATION ${package_directory})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
           OUTPUT_VARIABLE lib_to_include)
configure_file(cmake/refloat-translate.pc.in refloat-translate.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/refloat-translate.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "Refloat maintainers")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs programs that need NV_float_buffer, NV_fragment_program and NVIDIA's other
extensions of that time on any Vulkan 1.3 device. Only programs that are started
with `refloat run` use it.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, where dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libvulkan1, mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "vulkan-validationlayers, wine, xvfb")

# The 32-bit driver is a package of its own, so that only those who want it need i386 libraries.
if(REFLOAT_BUILD_32BIT)
    set(CPACK_DEB_COMPONENT_INSTALL ON)
    set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME refloat)
    set(CPACK_DEBIAN_I386_PACKAGE_NAME refloat-i386)
    set(CPACK_DEBIAN_I386_PACKAGE_ARCHITECTURE i386)
    set(CPACK_DEBIAN_I386_DESCRIPTION "This package has the driver for 32-bit Linux programs.")
    set(CPACK_DEBIAN_I386_PACKAGE_DEPENDS
        "refloat:amd64 (= ${PROJECT_VERSION}), ${CPACK_DEBIAN_PACKAGE_DEPENDS}")
    set(CPACK_DEBIAN_I386_PACKAGE_SUGGESTS "vulkan-validationlayers, wine32")
endif()
include(CPack)
