# A layer keeps what differs between systems in folders of these names.
if(WIN32)
    set(RF_FOREIGN_FOLDERS "posix|x11")
else()
    set(RF_FOREIGN_FOLDERS "windows|win32")
endif()

# rf_add_layer(<name> [USES <target>...] [PRIVATE <target>...])
#
# Builds every C file under the current directory, but for those of other systems, as the static
# library rf_<name>. Other targets see only its include/ folder, and only if they name it, which is
# what keeps calls one-way. USES lists what its public headers need; PRIVATE, what only its sources
# do.
function(rf_add_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PRIVATE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
    list(FILTER sources EXCLUDE REGEX "^(${RF_FOREIGN_FOLDERS})/")
    add_library(rf_${name} STATIC ${sources})
    target_include_directories(rf_${name} PUBLIC include PRIVATE .)
    target_link_libraries(rf_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
endfunction()
