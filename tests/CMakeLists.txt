if(NOT WIN32)
    pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
endif()
include(Register.cmake)

# A cross build has the tests that reach the driver as a program does, and need no other library.
set(windows_only wgl)
if(WIN32)
    set(folders support gl programs samples ${windows_only})
elseif(CMAKE_CROSSCOMPILING)
    set(folders support gl programs winsys)
else()
    # These come first: they define the functions that the other folders use.
    set(folders support vulkan)
    file(GLOB others CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
    list(TRANSFORM others REPLACE "/CMakeLists.txt" "")
    list(REMOVE_ITEM others ${folders} ${windows_only})
    list(APPEND folders ${others})
endif()
foreach(folder IN LISTS folders)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    endif()
endforeach()

if(CMAKE_CROSSCOMPILING)
    return()
endif()

add_test(NAME wine/start COMMAND ${can_run} windows-x64 ${in_wine} start)
add_test(NAME wine/stop COMMAND ${can_run} windows-x64 ${in_wine} stop)
set_tests_properties(wine/start PROPERTIES FIXTURES_SETUP wine SKIP_RETURN_CODE 77 TIMEOUT 600)
set_tests_properties(wine/stop PROPERTIES FIXTURES_CLEANUP wine SKIP_RETURN_CODE 77 TIMEOUT 600)

# This build's ctest also runs the tests of each cross build that is switched on.
file(GLOB toolchains ${PROJECT_SOURCE_DIR}/cmake/toolchains/*.cmake)
set(cross_tests "")
foreach(toolchain IN LISTS toolchains)
    cmake_path(GET toolchain STEM platform)
    string(APPEND cross_tests
           "$<$<TARGET_EXISTS:${platform}>:subdirs(\"${PROJECT_BINARY_DIR}/${platform}\")\n>")
endforeach()
file(GENERATE OUTPUT cross_tests.cmake CONTENT "${cross_tests}")
set_directory_properties(PROPERTIES TEST_INCLUDE_FILES ${CMAKE_CURRENT_BINARY_DIR}/cross_tests.cmake)
