if(WIN32)
    set(system windows)
else()
    set(system x11)
endif()
file(GLOB sources CONFIGURE_DEPENDS *.c ${system}/*.c)
add_library(rf_test_support STATIC ${sources})
target_include_directories(rf_test_support PUBLIC include ${system}/include)
# cmocka hands every test a state, which few use.
target_compile_options(rf_test_support PUBLIC -Wno-unused-parameter)

if(WIN32)
    find_path(MINGW_GL_HEADERS wglext.h PATHS ${CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES}
              PATH_SUFFIXES GL NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    set(headers ${MINGW_GL_HEADERS}/glext.h ${MINGW_GL_HEADERS}/wglext.h)
    add_custom_command(
        OUTPUT functions.c
        COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/windows/functions.py
                functions.c ${headers}
        DEPENDS windows/functions.py ${headers}
        COMMENT "Defining the functions that Windows does not export")
    target_sources(rf_test_support PRIVATE functions.c)
    # There are thousands, and none is worth optimizing.
    set_source_files_properties(functions.c PROPERTIES COMPILE_OPTIONS -O0)
    # The tests link to MinGW's import library for opengl32.dll, as any program does.
    target_link_libraries(rf_test_support PUBLIC -static -lopengl32 -lgdi32 -lwinpthread)
else()
    pkg_check_modules(TEST_GL REQUIRED IMPORTED_TARGET gl egl x11)
    target_link_libraries(rf_test_support PUBLIC PkgConfig::CMOCKA PkgConfig::TEST_GL
                                                 Threads::Threads m)
endif()

# rf_add_test_program(<target> <source>...) builds a program on this library into tests/. A Windows
# program goes into bin/, where it finds opengl32.dll beside it.
function(rf_add_test_program target)
    add_executable(${target} ${ARGN})
    target_link_libraries(${target} PRIVATE rf_test_support)
    if(NOT WIN32)
        set_target_properties(${target} PROPERTIES
                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    endif()
endfunction()
