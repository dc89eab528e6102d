# rf_add_layer(<name> [USES <target>...] [PRIVATE <target>...])
#
# Builds every C file under the current directory as the static library rf_<name>. Other targets
# see only its include/ folder, and only if they name it, which is what keeps calls one-way.
# USES lists what its public headers need; PRIVATE, what only its sources do.
function(rf_add_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PRIVATE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
    add_library(rf_${name} STATIC ${sources})
    target_include_directories(rf_${name} PUBLIC include PRIVATE .)
    target_link_libraries(rf_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
endfunction()
