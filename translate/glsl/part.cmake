# shaderc is linked statically: Debian 12's shared library has unresolved symbols. A program that
# never links a GLSL program takes nothing from these archives.
find_path(SHADERC_INCLUDE_DIR shaderc/shaderc.h REQUIRED)
find_library(SHADERC_LIBRARY libshaderc_combined.a REQUIRED)
add_library(shaderc STATIC IMPORTED GLOBAL)
set_target_properties(shaderc PROPERTIES IMPORTED_LOCATION ${SHADERC_LIBRARY}
                      IMPORTED_LINK_INTERFACE_LANGUAGES CXX)
set(archives shaderc)

# Debian's "combined" archive leaves these out. Newer releases of glslang lack some of them.
foreach(name glslang MachineIndependent GenericCodeGen OSDependent OGLCompiler HLSL SPIRV
             SPIRV-Tools-opt SPIRV-Tools)
    find_library(SHADERC_${name}_LIBRARY lib${name}.a)
    if(SHADERC_${name}_LIBRARY)
        list(APPEND archives ${SHADERC_${name}_LIBRARY})
    endif()
endforeach()

list(JOIN archives "," group)
target_include_directories(rf_translate SYSTEM PRIVATE ${SHADERC_INCLUDE_DIR})
target_link_libraries(rf_translate PRIVATE "$<LINK_GROUP:RESCAN,${group}>" m Threads::Threads)
