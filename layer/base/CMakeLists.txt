find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED) # used as a header, so nothing is linked

if(WIN32)
    rf_add_layer(base USES rf_mingw PRIVATE ntdll)
else()
    rf_add_layer(base USES Threads::Threads m)
endif()
target_include_directories(rf_base SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
