# The driver's own shaders. NAME.STAGE becomes "shaders/NAME.STAGE.inc", a C initializer with its
# SPIR-V words. Files that end in .glsl are for them to include.
find_program(GLSLC glslc REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.vert *.frag *.comp)
file(GLOB includes CONFIGURE_DEPENDS *.glsl)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/shaders)
foreach(source IN LISTS sources)
    cmake_path(GET source FILENAME name)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/shaders/${name}.inc)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${GLSLC} --target-env=vulkan1.1 -Werror -mfmt=c -o ${output} ${source}
        DEPENDS ${source} ${includes}
        COMMENT "Compiling ${name}")
    list(APPEND outputs ${output})
endforeach()

add_custom_target(rf_shader_words DEPENDS ${outputs})
add_library(rf_shaders INTERFACE)
add_dependencies(rf_shaders rf_shader_words)
target_include_directories(rf_shaders INTERFACE ${CMAKE_CURRENT_BINARY_DIR})
