AC_INIT([tides], [1.2.0])
AM_INIT_AUTOMAKE([foreign subdir-objects])
AC_PROG_FC
LT_INIT([disable-static])
if test "$ac_cv_fc_compiler_gnu" = yes; then
  FCFLAGS="$FCFLAGS -fdefault-real-8 -march=native"
fi
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
