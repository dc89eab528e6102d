# What every layer needs in order to compile with MinGW, as the target rf_mingw.

# These headers are the same for every system, but lie among the build machine's C library, which
# MinGW must not see. It gets a folder of links to them instead.
set(links ${PROJECT_BINARY_DIR}/portable-headers)
file(MAKE_DIRECTORY ${links}/GL)
foreach(name GL/gl.h GL/glext.h KHR spirv stb vk_video vulkan volk.c volk.h xxhash.h)
    unset(folder)
    find_path(folder ${name} PATHS /usr/local/include /usr/include NO_CACHE NO_CMAKE_PATH REQUIRED)
    file(CREATE_LINK ${folder}/${name} ${links}/${name} SYMBOLIC)
endforeach()
list(PREPEND CMAKE_INCLUDE_PATH ${links})

add_library(rf_mingw INTERFACE)
target_include_directories(rf_mingw SYSTEM INTERFACE ${links})
target_compile_definitions(rf_mingw INTERFACE
    APIENTRY=__stdcall         # or GL/gl.h would bring all of windows.h into every file
    __USE_MINGW_ANSI_STDIO=1   # C99's printf, which msvcrt.dll lacks
    WIN32_LEAN_AND_MEAN)
