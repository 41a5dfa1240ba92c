AM_CPPFLAGS = -DMEAN_LEVEL=2
LDADD = libtides.la

lib_LTLIBRARIES = libtides.la
libtides_la_SOURCES = src/tides.F90
libtides_la_LDFLAGS = -version-number 1:2:0

bin_PROGRAMS = tide
tide_SOURCES = src/main.f90
pkgdata_DATA = tests/noon.txt

check_PROGRAMS = tests/noon
tests_noon_SOURCES = tests/noon.f90
TESTS = tests/noon
AM_TESTS_ENVIRONMENT = cp $(srcdir)/tests/noon.txt .;

src/main.$(OBJEXT) tests/noon.$(OBJEXT): libtides.la
