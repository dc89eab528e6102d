pkg_check_modules(XXHASH REQUIRED libxxhash) # used as a header, so nothing is linked

rf_add_layer(base USES Threads::Threads m)
target_include_directories(rf_base SYSTEM PRIVATE ${XXHASH_INCLUDE_DIRS})
