! DFLIB's clocks and calendars.
module fortran_build_dflib_time
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_int64_t
  use fortran_build_kinds
  implicit none
  private
  public :: getdat, gettim, packtimeqq, unpacktimeqq, sleepqq, beepqq

  interface
    integer(c_int64_t) function fortran_build_pack_time(parts) bind(c)
      import
      integer(c_int32_t), intent(in) :: parts(6)
    end function

    subroutine fortran_build_unpack_time(moment, parts) bind(c)
      import
      integer(c_int64_t), value :: moment
      integer(c_int32_t), intent(out) :: parts(6)
    end subroutine
  end interface

  interface getdat; module procedure any_getdat; end interface
  interface gettim; module procedure any_gettim; end interface
  interface packtimeqq; module procedure any_packtimeqq; end interface
  interface unpacktimeqq; module procedure any_unpacktimeqq; end interface
  interface sleepqq; module procedure any_sleepqq; end interface
  interface beepqq; module procedure any_beepqq; end interface

contains

  subroutine any_getdat(iyr, imon, iday)
    class(*), intent(inout) :: iyr, imon, iday
    integer :: now(8)
    call date_and_time(values=now)
    call store(iyr, now(1))
    call store(imon, now(2))
    call store(iday, now(3))
  end subroutine

  subroutine any_gettim(ihr, imin, isec, i100th)
    class(*), intent(inout) :: ihr, imin, isec, i100th
    integer :: now(8)
    call date_and_time(values=now)
    call store(ihr, now(5))
    call store(imin, now(6))
    call store(isec, now(7))
    call store(i100th, now(8) / 10)
  end subroutine

  subroutine any_packtimeqq(timedate, iyr, imon, iday, ihr, imin, isec)
    class(*), intent(inout) :: timedate
    class(*), intent(in) :: iyr, imon, iday, ihr, imin, isec
    integer(4) :: parts(6)
    parts = [int4_of(iyr), int4_of(imon), int4_of(iday), int4_of(ihr), int4_of(imin), int4_of(isec)]
    call store(timedate, fortran_build_pack_time(parts))
  end subroutine

  subroutine any_unpacktimeqq(timedate, iyr, imon, iday, ihr, imin, isec)
    class(*), intent(in) :: timedate
    class(*), intent(inout) :: iyr, imon, iday, ihr, imin, isec
    integer(4) :: parts(6)
    call fortran_build_unpack_time(int8_of(timedate), parts)
    call store(iyr, parts(1))
    call store(imon, parts(2))
    call store(iday, parts(3))
    call store(ihr, parts(4))
    call store(imin, parts(5))
    call store(isec, parts(6))
  end subroutine

  subroutine any_sleepqq(duration)
    class(*), intent(in) :: duration
    external :: sleepqq
    call sleepqq(int4_of(duration))
  end subroutine

  subroutine any_beepqq(frequency, duration)
    class(*), intent(in) :: frequency, duration
    external :: beepqq
    call beepqq(int4_of(frequency), int4_of(duration))
  end subroutine
end module
