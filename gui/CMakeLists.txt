add_subdirectory(drawing)
add_subdirectory(editing)
add_subdirectory(batch)
add_subdirectory(window)

# The window is a program of its own, which powerrbd turns into: loading GTK takes longer than most commands do.
add_executable(powerrbd-editor editor_main.cpp)
target_link_libraries(powerrbd-editor PRIVATE rbd_window)
add_executable(powerrbd main.cpp)
target_link_libraries(powerrbd PRIVATE rbd_batch)
add_dependencies(powerrbd powerrbd-editor)

add_subdirectory(packaging)
