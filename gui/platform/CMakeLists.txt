if(WIN32)
  set(system windows)
else()
  set(system linux)
endif()

function(add_platform_part name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${system}/${folder}/*.cpp)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} ${ARGN})
endfunction()

# Files, processes and the console, with no toolkit.
add_platform_part(rbd_platform . PUBLIC rbd_graph)

pkg_check_modules(Fonts REQUIRED IMPORTED_TARGET GLOBAL pangocairo pangofc fontconfig)
add_platform_part(rbd_platform_fonts fonts PUBLIC rbd_platform PkgConfig::Fonts)

# What the window needs. It deals in the system's own handles, and knows nothing of wxWidgets.
if(WIN32)
  pkg_check_modules(Toolkit REQUIRED IMPORTED_TARGET GLOBAL cairo)
  set(desktop_libraries comdlg32 gdi32)
else()
  pkg_check_modules(Toolkit REQUIRED IMPORTED_TARGET GLOBAL gtk+-3.0 x11)
endif()
add_platform_part(rbd_platform_window window PUBLIC rbd_platform PRIVATE PkgConfig::Toolkit ${desktop_libraries})
