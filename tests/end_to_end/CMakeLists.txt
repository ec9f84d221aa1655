find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME window COMMAND ${Python3_EXECUTABLE} -B -m unittest -v WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(window PROPERTIES ENVIRONMENT POWERRBD=$<TARGET_FILE:powerrbd> TIMEOUT 900)
