target_link_libraries(rf_translate PRIVATE m)
