find_package(GTest REQUIRED)

add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support INTERFACE POWERRBD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(WIN32)
  find_library(posix_regex pcre2-posix REQUIRED)
  find_library(perl_regex pcre2-8 REQUIRED)
  # Pango brings the second to some suites, and the precompiled header must suit them all.
  target_compile_definitions(test_support INTERFACE GTEST_HAS_POSIX_RE=1 PCRE2_STATIC)
  target_link_libraries(GTest::gtest INTERFACE ${posix_regex} ${perl_regex})
  find_package(Iconv REQUIRED)
  set(system_libraries windows_program Iconv::Iconv)
endif()

add_library(test_headers OBJECT support/precompiled.cpp)
# Cairo brings -pthread to some suites, and a precompiled header is only used with the flags that it was made with.
set(test_options -O0 -pthread)
target_compile_options(test_headers PRIVATE ${test_options})
target_link_libraries(test_headers PRIVATE test_support GTest::gmock fmt::fmt)
target_precompile_headers(test_headers PRIVATE ${common_headers} <random> <gmock/gmock.h>)

if(WIN32)
  set(other_system linux)
else()
  set(other_system windows)
endif()

# One program for each folder of tests, less its folder for the other system.
# Test code is left unoptimised, which halves its time to compile.
function(add_suite folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/tests/${folder}/${other_system}/")
  add_executable(${folder}_tests ${sources})
  target_compile_options(${folder}_tests PRIVATE ${test_options})
  target_link_libraries(${folder}_tests PRIVATE test_support GTest::gmock GTest::gtest_main fmt::fmt ${ARGN}
                        ${system_libraries})
  target_precompile_headers(${folder}_tests REUSE_FROM test_headers)
  add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
endfunction()

# What the solvers are checked against. It links nothing of the product, and is optimised.
file(GLOB oracle_sources CONFIGURE_DEPENDS oracle/*.cpp)
units_of(test_oracle ${oracle_sources})
add_library(test_oracle STATIC ${units})
target_link_libraries(test_oracle PRIVATE test_support fmt::fmt)

add_suite(architecture)
add_suite(graph rbd_graph)
add_suite(solvers rbd_fileformat test_oracle)
add_suite(simulation rbd_fileformat test_oracle)
add_suite(answers rbd_fileformat)
add_suite(design rbd_library)
add_suite(fileformat rbd_fileformat PkgConfig::workbooks)
add_suite(platform rbd_fileformat)
add_suite(library rbd_library)
add_suite(drawing rbd_drawing)
add_suite(pages rbd_drawing)
add_suite(editing rbd_editing)
add_suite(batch rbd_batch)
add_suite(languages rbd_batch rbd_editing)
add_suite(thread rbd_editing)

# The rest needs Linux. tests/windows/run has its own.
if(WIN32)
  get_directory_property(suites BUILDSYSTEM_TARGETS)
  list(FILTER suites INCLUDE REGEX "_tests$")
  add_custom_target(suites DEPENDS ${suites})
  return()
endif()

add_subdirectory(benchmarks)
add_subdirectory(end_to_end)
add_subdirectory(fuzz)
add_subdirectory(install)
add_subdirectory(sanitized)
