find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks EXCLUDE_FROM_ALL ${sources})
# GCC 12 takes the set inside a Project that is built in braces for unset.
target_compile_options(benchmarks PRIVATE -O2 $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_compile_definitions(benchmarks PRIVATE POWERRBD_PROGRAM="$<TARGET_FILE:powerrbd>")
target_link_libraries(benchmarks PRIVATE test_support rbd_editing benchmark::benchmark PkgConfig::workbooks)
add_dependencies(benchmarks powerrbd)
