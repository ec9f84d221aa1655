add_subdirectory(drawing)
add_subdirectory(editing)
add_subdirectory(batch)
add_subdirectory(window)

add_executable(powerrbd main.cpp)
target_link_libraries(powerrbd PRIVATE rbd_batch rbd_window)
add_subdirectory(packaging)
