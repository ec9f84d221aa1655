# What every Windows program of the project needs, and what travels with the two that ship.

set(pictures)
foreach(size 16 20 24 32 48 64 256)
  set(picture ${CMAKE_CURRENT_BINARY_DIR}/icon-${size}.png)
  add_custom_command(OUTPUT ${picture} DEPENDS ${PROJECT_SOURCE_DIR}/icons/powerrbd.svg VERBATIM
                     COMMAND rsvg-convert -w ${size} -h ${size} -o ${picture} ${PROJECT_SOURCE_DIR}/icons/powerrbd.svg)
  list(APPEND pictures ${picture})
endforeach()
list(POP_BACK pictures largest)
set(icon ${CMAKE_CURRENT_BINARY_DIR}/powerrbd.ico)
add_custom_command(OUTPUT ${icon} DEPENDS ${pictures} ${largest} VERBATIM
                   COMMAND icotool --create -o ${icon} ${pictures} --raw=${largest})

configure_file(powerrbd.rc.in powerrbd.rc @ONLY)
set(resources ${CMAKE_CURRENT_BINARY_DIR}/powerrbd.rc)
set_property(SOURCE ${resources} PROPERTY OBJECT_DEPENDS ${icon} ${CMAKE_CURRENT_SOURCE_DIR}/powerrbd.manifest)
add_library(windows_program OBJECT ${resources} thread_exit.c)
set_property(TARGET windows_program PROPERTY COMPILE_OPTIONS)
target_include_directories(windows_program PRIVATE $ENV{WINDOWS_PREFIX}/include)
# Threads get the stack that they have on Linux.
target_link_options(windows_program INTERFACE -Wl,--wrap=__cxa_thread_atexit -Wl,--stack,8388608)

target_link_libraries(powerrbd PRIVATE windows_program)
target_link_libraries(powerrbd-editor PRIVATE windows_program)
set_property(TARGET powerrbd-editor PROPERTY WIN32_EXECUTABLE ON)

set(fonts noto/NotoSans-Regular noto/NotoSans-Bold dejavu/DejaVuSans dejavu/DejaVuSans-Bold)
list(TRANSFORM fonts REPLACE ".+" "/usr/share/fonts/truetype/\\0.ttf")
file(COPY ${fonts} DESTINATION ${PROJECT_BINARY_DIR}/share/powerrbd/fonts)
install(FILES ${fonts} DESTINATION share/powerrbd/fonts)
