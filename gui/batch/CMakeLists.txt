find_package(CLI11 REQUIRED)
add_layer(rbd_batch PUBLIC rbd_drawing PRIVATE CLI11::CLI11)
set_source_files_properties(commands.cpp PROPERTIES COMPILE_DEFINITIONS POWERRBD_VERSION="${PROJECT_VERSION}")
