pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# support/ comes first: it defines the functions that the other folders use.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt" "")
list(REMOVE_ITEM folders support)
foreach(folder IN ITEMS support ${folders})
    add_subdirectory(${folder})
endforeach()
