# The solvers' tests again, under the address and undefined-behaviour sanitizers and with assertions on. Only the solvers
# and the structure compiler are compiled anew: the tests' objects and all other code are those of the plain build.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/solvers/*.cpp
     ${PROJECT_SOURCE_DIR}/graph/structure/*.cpp)
units_of(sanitized_solvers ${sources})
add_library(sanitized_solvers OBJECT EXCLUDE_FROM_ALL ${units})
target_include_directories(sanitized_solvers PRIVATE $<TARGET_PROPERTY:rbd_solvers,INCLUDE_DIRECTORIES>)
target_compile_definitions(sanitized_solvers PRIVATE $<TARGET_PROPERTY:rbd_solvers,COMPILE_DEFINITIONS>
                           _GLIBCXX_ASSERTIONS)
# The plain build has given the warnings, and the sanitizers bring false ones.
target_compile_options(sanitized_solvers PRIVATE -O1 -g1 -UNDEBUG -w ${sanitizers})
# The layout of bliss's types depends on its flags.
target_compile_options(sanitized_solvers PRIVATE ${bliss_CFLAGS_OTHER})
target_precompile_headers(sanitized_solvers PRIVATE ${common_headers})

add_custom_target(sanitized)
foreach(suite solvers simulation)
  set(program sanitized_${suite}_tests)
  add_executable(${program} EXCLUDE_FROM_ALL $<TARGET_OBJECTS:sanitized_solvers> $<TARGET_OBJECTS:${suite}_tests>)
  get_target_property(libraries ${suite}_tests LINK_LIBRARIES)
  target_link_libraries(${program} PRIVATE ${libraries})
  target_link_options(${program} PRIVATE ${sanitizers})
  add_dependencies(sanitized ${program})
  # In two halves, so that neither core waits long for the other. The plain run tries all the random models.
  foreach(half 0 1)
    add_test(NAME sanitized_${suite}_${half} CONFIGURATIONS Sanitized COMMAND ${program} --gtest_brief=1)
    set(environment GTEST_TOTAL_SHARDS=2 GTEST_SHARD_INDEX=${half} POWERRBD_HUNT=0.4 UBSAN_OPTIONS=print_stacktrace=1)
    set_tests_properties(sanitized_${suite}_${half} PROPERTIES LABELS sanitized ENVIRONMENT "${environment}")
  endforeach()
endforeach()
