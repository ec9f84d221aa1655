pkg_check_modules(Cairo REQUIRED IMPORTED_TARGET GLOBAL cairo pangocairo)
add_layer(rbd_drawing PUBLIC rbd_library PkgConfig::Cairo PRIVATE rbd_platform_fonts)
