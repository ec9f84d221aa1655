find_package(wxWidgets 3.2 REQUIRED COMPONENTS html core base)
add_layer(rbd_window PUBLIC rbd_editing PRIVATE ${wxWidgets_LIBRARIES})
target_include_directories(rbd_window SYSTEM PRIVATE ${wxWidgets_INCLUDE_DIRS})
target_compile_definitions(rbd_window PRIVATE ${wxWidgets_DEFINITIONS})
