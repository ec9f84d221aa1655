find_package(Python3 REQUIRED COMPONENTS Interpreter)

# Each file has a screen of its own, so they can run side by side. They mostly wait, and so start first.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(module ${script} NAME_WE)
  string(REPLACE test_ window_ name ${module})
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B -m unittest -v ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT POWERRBD=$<TARGET_FILE:powerrbd> TIMEOUT 1500 COST 100)
endforeach()

add_test(NAME catalogues COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/tests/languages/test_catalogues.py)
