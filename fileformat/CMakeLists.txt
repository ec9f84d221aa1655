find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)
add_layer(rbd_fileformat PUBLIC rbd_solvers pugixml::pugixml PRIVATE nlohmann_json::nlohmann_json)
