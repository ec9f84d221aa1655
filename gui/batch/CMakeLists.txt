find_package(CLI11 REQUIRED)
add_layer(rbd_batch PUBLIC rbd_drawing PRIVATE CLI11::CLI11)
