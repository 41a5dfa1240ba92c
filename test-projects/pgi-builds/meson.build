project('sum', 'c', 'fortran')

series = shared_library('series', 'series.f90', 'series_terms.f90', 'series_sum.f90')
maths = meson.get_compiler('c').find_library('m')
executable('sum', 'sum.F90', 'root.c', link_with: series, dependencies: maths, link_language: 'fortran')
