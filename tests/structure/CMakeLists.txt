add_test(NAME structure/folder_order
         COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_folder_order.py)
