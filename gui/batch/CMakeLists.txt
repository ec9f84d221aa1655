find_package(CLI11 REQUIRED)
add_layer(rbd_batch PUBLIC rbd_drawing PRIVATE CLI11::CLI11)
target_compile_definitions(rbd_batch PRIVATE POWERRBD_VERSION="${PROJECT_VERSION}")
