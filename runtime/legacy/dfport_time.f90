! DFPORT's clocks and calendars.
module fortran_build_dfport_time
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: time, stime, ctime, fdate, gmtime, ltime, itime, idate, secnds, dsecnds, etime, dtime, times, sleep

  procedure(integer_value), public :: mclock
  procedure(double_value), public :: rtc, timef
  procedure(clock_value), public :: clock
  procedure(giving_text), public :: date

  interface time; module procedure any_time; end interface
  interface stime; module procedure any_stime; end interface
  interface ctime; module procedure any_ctime; end interface
  interface fdate; module procedure any_fdate; end interface
  interface gmtime; module procedure any_gmtime; end interface
  interface ltime; module procedure any_ltime; end interface
  interface itime; module procedure any_itime; end interface
  interface idate; module procedure any_idate, idate_in_parts; end interface
  interface secnds; module procedure single_secnds, double_secnds; end interface
  interface dsecnds; module procedure any_dsecnds; end interface
  interface etime; module procedure any_etime; end interface
  interface dtime; module procedure any_dtime; end interface
  interface times; module procedure any_times; end interface
  interface sleep; module procedure any_sleep; end interface

contains

  integer(4) function any_time() result(outcome)
    integer(4), external :: time
    outcome = time()
  end function

  integer(4) function any_stime(moment) result(outcome)
    class(*), intent(in) :: moment
    integer(4), external :: stime
    outcome = stime(int4_of(moment))
  end function

  character(24) function any_ctime(stime) result(outcome)
    class(*), intent(in) :: stime
    character(24), external :: ctime
    outcome = ctime(int4_of(stime))
  end function

  ! As a generic name, it leaves CALL FDATE to gfortran's own subroutine.
  character(24) function any_fdate() result(outcome)
    character(24), external :: fdate
    outcome = fdate()
  end function

  subroutine any_gmtime(stime, array)
    class(*), intent(in) :: stime
    class(*), intent(inout) :: array(:)
    integer(4) :: values(9)
    external :: gmtime
    call gmtime(int4_of(stime), values)
    call store_all(array, int(values, 8))
  end subroutine

  subroutine any_ltime(stime, array)
    class(*), intent(in) :: stime
    class(*), intent(inout) :: array(:)
    integer(4) :: values(9)
    external :: ltime
    call ltime(int4_of(stime), values)
    call store_all(array, int(values, 8))
  end subroutine

  subroutine any_itime(array)
    class(*), intent(inout) :: array(:)
    integer(4) :: values(3)
    external :: itime
    call itime(values)
    call store_all(array, int(values, 8))
  end subroutine

  subroutine any_idate(array)
    class(*), intent(inout) :: array(:)
    integer(4) :: values(3)
    external :: idate
    call idate(values)
    call store_all(array, int(values, 8))
  end subroutine

  subroutine idate_in_parts(month, day, year)
    class(*), intent(inout) :: month, day, year
    integer :: values(8)
    call date_and_time(values=values)
    call store(month, values(2))
    call store(day, values(3))
    call store(year, mod(values(1), 100))
  end subroutine

  real(4) function single_secnds(start) result(outcome)
    real(4), intent(in) :: start
    real(4), external :: secnds
    outcome = secnds(start)
  end function

  real(8) function double_secnds(start) result(outcome)
    real(8), intent(in) :: start
    real(8), external :: dsecnds
    outcome = dsecnds(start)
  end function

  real(8) function any_dsecnds(start) result(outcome)
    class(*), intent(in) :: start
    real(8), external :: dsecnds
    outcome = dsecnds(real8_of(start))
  end function

  real(4) function any_etime(array) result(outcome)
    class(*), intent(inout) :: array(:)
    real(4) :: parts(2)
    real(4), external :: etime
    outcome = etime(parts)
    call store_times(array, parts)
  end function

  real(4) function any_dtime(array) result(outcome)
    class(*), intent(inout) :: array(:)
    real(4) :: parts(2)
    real(4), external :: dtime
    outcome = dtime(parts)
    call store_times(array, parts)
  end function

  integer(4) function any_times(array) result(outcome)
    class(*), intent(inout) :: array(:)
    integer(4) :: ticks(4)
    integer(4), external :: times
    outcome = times(ticks)
    call store_all(array, int(ticks, 8))
  end function

  subroutine any_sleep(seconds)
    class(*), intent(in) :: seconds
    external :: sleep
    call sleep(int4_of(seconds))
  end subroutine
end module
