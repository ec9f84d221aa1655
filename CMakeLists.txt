cmake_minimum_required(VERSION 3.22)
project(PowerRBD VERSION 1.0.0 DESCRIPTION "Reliability block diagrams of power supplies" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

option(BUILD_TESTING "Build the tests" ON)
option(POWERRBD_STRICT "Treat warnings as errors" OFF)
option(POWERRBD_BY_FOLDER "Compile each folder's sources as one, which halves a whole build and slows a small one" ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
                    -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers)
if(WIN32)
  enable_language(C RC)
  # GCC takes Windows' stack to be aligned for AVX, which it is not.
  add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
  add_compile_definitions(NOMINMAX _USE_MATH_DEFINES wxDEBUG_LEVEL=0)
endif()
if(POWERRBD_STRICT)
  add_compile_options(-Werror)
endif()

if(POWERRBD_BY_FOLDER)
  # GCC takes an included source for a header.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(Boost 1.74 REQUIRED)

set(common_headers <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <numeric> <optional> <set>
    <span> <string> <unordered_map> <unordered_set> <variant> <vector> <fmt/format.h>)

# Sets `units` to what is to be compiled for the sources. CMake's own unity files hold absolute paths, and so a build in
# another place would find nothing in ccache.
function(units_of target)
  set(units ${ARGN})
  if(POWERRBD_BY_FOLDER)
    set(units)
    set(folders)
    foreach(source ${ARGN})
      file(RELATIVE_PATH source ${PROJECT_SOURCE_DIR} ${source})
      get_filename_component(folder ${source} DIRECTORY)
      string(MAKE_C_IDENTIFIER ${folder} folder)
      list(APPEND folders ${folder})
      string(APPEND text_of_${folder} "#include \"${source}\"\n")
    endforeach()
    list(REMOVE_DUPLICATES folders)
    foreach(folder ${folders})
      set(unit ${CMAKE_CURRENT_BINARY_DIR}/${target}-units/${folder}.cpp)
      file(CONFIGURE OUTPUT ${unit} CONTENT "${text_of_${folder}}" @ONLY)
      list(APPEND units ${unit})
    endforeach()
  endif()
  set(units ${units} PARENT_SCOPE)
endfunction()

# One static library for each folder, from all the sources in and below it.
function(add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  units_of(${name} ${sources})
  add_library(${name} STATIC ${units})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} ${ARGN})
  target_precompile_headers(${name} PRIVATE ${common_headers})
endfunction()

add_subdirectory(graph)
add_subdirectory(solvers)
add_subdirectory(gui/platform)
add_subdirectory(fileformat)
add_subdirectory(library)
add_subdirectory(gui)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
