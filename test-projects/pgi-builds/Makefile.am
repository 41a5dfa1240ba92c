lib_LTLIBRARIES = libseries.la
libseries_la_SOURCES = series.f90 series_terms.f90 series_sum.f90

bin_PROGRAMS = sum
sum_SOURCES = sum.F90 root.c
sum_LDADD = libseries.la

sum.$(OBJEXT) series_terms.lo: series.lo
series_sum.lo: series_terms.lo
