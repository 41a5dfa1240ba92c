cmake_minimum_required(VERSION 3.15)
project(tides VERSION 1.2.0 LANGUAGES Fortran)

if(CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-fdefault-real-8 -march=native)
endif()
set(CMAKE_Fortran_MODULE_DIRECTORY ${PROJECT_BINARY_DIR}/modules)

add_library(tides SHARED src/tides.F90)
target_compile_definitions(tides PRIVATE MEAN_LEVEL=2)
set_target_properties(tides PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
add_executable(tide src/main.f90)
add_executable(noon tests/noon.f90)
target_link_libraries(tide tides)
target_link_libraries(noon tides)

enable_testing()
add_test(NAME noon COMMAND noon WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tests)
add_test(NAME midnight COMMAND tide 0)
set_tests_properties(midnight PROPERTIES PASS_REGULAR_EXPRESSION "2\\.750000000000")

install(TARGETS tides tide)
install(FILES ${PROJECT_BINARY_DIR}/modules/tides.mod DESTINATION include)
install(FILES tests/noon.txt DESTINATION share/tides)
