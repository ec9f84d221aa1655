option(POWERRBD_FUZZ "Build the fuzzers, which need clang" OFF)
if(NOT POWERRBD_FUZZ)
  return()
endif()

set(sanitizers -fsanitize=fuzzer,address,undefined,float-cast-overflow -fno-sanitize-recover=all)

# The readers alone are compiled again with the sanitizers: the solvers would take several times as long.
find_package(pugixml REQUIRED)
find_package(PNG REQUIRED)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
set(root ${PROJECT_SOURCE_DIR})
file(GLOB sources CONFIGURE_DEPENDS ${root}/graph/*.cpp ${root}/graph/checks/*.cpp ${root}/fileformat/*.cpp
     ${root}/fileformat/csv/*.cpp ${root}/fileformat/csv/log/*.cpp ${root}/fileformat/workbook/*.cpp ${root}/fileformat/xml/*.cpp
     ${root}/fileformat/open_psa/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(figures_[a-z]+|export|system_function)\\.cpp$")
add_executable(fuzz_readers readers.cpp ${sources} ${root}/library/part_file.cpp)
target_include_directories(fuzz_readers PRIVATE ${root})
target_compile_definitions(fuzz_readers PRIVATE _GLIBCXX_ASSERTIONS)
target_compile_options(fuzz_readers PRIVATE -O1 -gline-tables-only -UNDEBUG ${sanitizers})
target_link_libraries(fuzz_readers PRIVATE rbd_platform Boost::headers pugixml::pugixml PNG::PNG
                      PkgConfig::uchardet PkgConfig::workbooks ${sanitizers})
