! The routines that take a handler, which may be a function or a subroutine. gfortran would accept only one of the two if
! these were generic or under IMPLICIT NONE, so DFPORT and DFLIB give them their names by renaming.
module fortran_build_handlers
  use fortran_build_kinds
  private
  public :: any_alarm, any_signal, any_signalqq

contains

  integer(4) function any_alarm(time, proc) result(outcome)
    class(*), intent(in) :: time
    external :: proc
    integer(4), external :: alarm
    outcome = alarm(int4_of(time), proc)
  end function

  integer(4) function any_signal(signum, proc, flag) result(outcome)
    class(*), intent(in) :: signum, flag
    external :: proc
    integer(4), external :: signal
    outcome = signal(int4_of(signum), proc, int4_of(flag))
  end function

  integer(8) function any_signalqq(sig, func) result(outcome)
    class(*), intent(in) :: sig
    external :: func
    integer(8), external :: signalqq
    outcome = signalqq(int4_of(sig), func)
  end function
end module
