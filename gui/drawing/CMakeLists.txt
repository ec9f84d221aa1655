pkg_check_modules(Cairo REQUIRED IMPORTED_TARGET GLOBAL cairo pangocairo librsvg-2.0)
add_layer(rbd_drawing PUBLIC rbd_library PkgConfig::Cairo)
