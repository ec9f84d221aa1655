find_package(pugixml REQUIRED)
find_package(Iconv REQUIRED)
find_package(PNG REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(workbooks REQUIRED IMPORTED_TARGET GLOBAL libzip xlsxwriter)
add_layer(rbd_fileformat PUBLIC rbd_solvers rbd_platform pugixml::pugixml
          PRIVATE Iconv::Iconv PNG::PNG Boost::headers nlohmann_json::nlohmann_json PkgConfig::uchardet
          PkgConfig::workbooks)
