cmake_minimum_required(VERSION 3.18)
project(sum C Fortran)

add_library(series SHARED series.f90 series_terms.f90 series_sum.f90)
add_executable(sum sum.F90 root.c)
target_link_libraries(sum series)
