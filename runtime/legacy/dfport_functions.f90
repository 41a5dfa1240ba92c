! DFPORT's special functions, limits and conversions.
module fortran_build_dfport_functions
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: besj0, dbesj0, besj1, dbesj1, besjn, dbesjn, besy0, dbesy0, besy1, dbesy1, besyn, dbesyn, derf, derfc
  public :: long, short
  public :: erf, erfc

  procedure(integer_value), public :: inmax
  procedure(integer_of_text), public :: lnblnk
  procedure(integer_of_texts), public :: rindex
  procedure(single_value), public :: ffrac, flmax, flmin
  procedure(double_value), public :: dffrac, dflmax, dflmin

  interface besj0; module procedure single_besj0, double_besj0; end interface
  interface dbesj0; module procedure any_dbesj0; end interface
  interface besj1; module procedure single_besj1, double_besj1; end interface
  interface dbesj1; module procedure any_dbesj1; end interface
  interface besjn; module procedure single_besjn, double_besjn; end interface
  interface dbesjn; module procedure any_dbesjn; end interface
  interface besy0; module procedure single_besy0, double_besy0; end interface
  interface dbesy0; module procedure any_dbesy0; end interface
  interface besy1; module procedure single_besy1, double_besy1; end interface
  interface dbesy1; module procedure any_dbesy1; end interface
  interface besyn; module procedure single_besyn, double_besyn; end interface
  interface dbesyn; module procedure any_dbesyn; end interface
  interface derf; module procedure any_derf; end interface
  interface derfc; module procedure any_derfc; end interface
  interface long; module procedure any_long; end interface
  interface short; module procedure any_short; end interface
  ! The standard functions take the other kinds.
  interface erf; module procedure single_erf; end interface
  interface erfc; module procedure single_erfc; end interface

contains

  elemental real(4) function single_erf(x) result(outcome)
    real(4), intent(in) :: x
    intrinsic :: erf
    outcome = erf(x)
  end function

  elemental real(4) function single_erfc(x) result(outcome)
    real(4), intent(in) :: x
    intrinsic :: erfc
    outcome = erfc(x)
  end function

  real(4) function single_besj0(x) result(outcome)
    real(4), intent(in) :: x
    real(4), external :: besj0
    outcome = besj0(x)
  end function

  real(8) function double_besj0(x) result(outcome)
    real(8), intent(in) :: x
    real(8), external :: dbesj0
    outcome = dbesj0(x)
  end function

  real(8) function any_dbesj0(x) result(outcome)
    class(*), intent(in) :: x
    real(8), external :: dbesj0
    outcome = dbesj0(real8_of(x))
  end function

  real(4) function single_besj1(x) result(outcome)
    real(4), intent(in) :: x
    real(4), external :: besj1
    outcome = besj1(x)
  end function

  real(8) function double_besj1(x) result(outcome)
    real(8), intent(in) :: x
    real(8), external :: dbesj1
    outcome = dbesj1(x)
  end function

  real(8) function any_dbesj1(x) result(outcome)
    class(*), intent(in) :: x
    real(8), external :: dbesj1
    outcome = dbesj1(real8_of(x))
  end function

  real(4) function single_besjn(n, x) result(outcome)
    class(*), intent(in) :: n
    real(4), intent(in) :: x
    real(4), external :: besjn
    outcome = besjn(int4_of(n), x)
  end function

  real(8) function double_besjn(n, x) result(outcome)
    class(*), intent(in) :: n
    real(8), intent(in) :: x
    real(8), external :: dbesjn
    outcome = dbesjn(int4_of(n), x)
  end function

  real(8) function any_dbesjn(n, x) result(outcome)
    class(*), intent(in) :: n, x
    real(8), external :: dbesjn
    outcome = dbesjn(int4_of(n), real8_of(x))
  end function

  real(4) function single_besy0(x) result(outcome)
    real(4), intent(in) :: x
    real(4), external :: besy0
    outcome = besy0(x)
  end function

  real(8) function double_besy0(x) result(outcome)
    real(8), intent(in) :: x
    real(8), external :: dbesy0
    outcome = dbesy0(x)
  end function

  real(8) function any_dbesy0(x) result(outcome)
    class(*), intent(in) :: x
    real(8), external :: dbesy0
    outcome = dbesy0(real8_of(x))
  end function

  real(4) function single_besy1(x) result(outcome)
    real(4), intent(in) :: x
    real(4), external :: besy1
    outcome = besy1(x)
  end function

  real(8) function double_besy1(x) result(outcome)
    real(8), intent(in) :: x
    real(8), external :: dbesy1
    outcome = dbesy1(x)
  end function

  real(8) function any_dbesy1(x) result(outcome)
    class(*), intent(in) :: x
    real(8), external :: dbesy1
    outcome = dbesy1(real8_of(x))
  end function

  real(4) function single_besyn(n, x) result(outcome)
    class(*), intent(in) :: n
    real(4), intent(in) :: x
    real(4), external :: besyn
    outcome = besyn(int4_of(n), x)
  end function

  real(8) function double_besyn(n, x) result(outcome)
    class(*), intent(in) :: n
    real(8), intent(in) :: x
    real(8), external :: dbesyn
    outcome = dbesyn(int4_of(n), x)
  end function

  real(8) function any_dbesyn(n, x) result(outcome)
    class(*), intent(in) :: n, x
    real(8), external :: dbesyn
    outcome = dbesyn(int4_of(n), real8_of(x))
  end function

  real(8) function any_derf(x) result(outcome)
    class(*), intent(in) :: x
    real(8), external :: derf
    outcome = derf(real8_of(x))
  end function

  real(8) function any_derfc(x) result(outcome)
    class(*), intent(in) :: x
    real(8), external :: derfc
    outcome = derfc(real8_of(x))
  end function

  integer(4) function any_long(int2) result(outcome)
    class(*), intent(in) :: int2
    integer(4), external :: long
    outcome = long(int(int8_of(int2), 2))
  end function

  integer(2) function any_short(int4) result(outcome)
    class(*), intent(in) :: int4
    integer(2), external :: short
    outcome = short(int4_of(int4))
  end function
end module
