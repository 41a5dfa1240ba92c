! DFLIB's routines for processes, signals, errors and the keyboard.
module fortran_build_dflib_process
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: raiseqq

  integer(4), parameter, public :: SIG$ERR = -1, SIG$INT = 2, SIG$ILL = 4, SIG$ABORT = 6, SIG$FPE = 8, SIG$SEGV = 11
  integer(4), parameter, public :: SIG$TERM = 15
  integer(4), parameter, public :: ERR$ZERO = 0, ERR$PERM = 1, ERR$NOENT = 2, ERR$2BIG = 7, ERR$NOEXEC = 8, ERR$BADF = 9
  integer(4), parameter, public :: ERR$NOMEM = 12, ERR$ACCES = 13, ERR$EXIST = 17, ERR$XDEV = 18, ERR$NOTDIR = 20
  integer(4), parameter, public :: ERR$INVAL = 22, ERR$MFILE = 24, ERR$NOSPC = 28, ERR$RANGE = 34

  procedure(program_runner), public :: runqq
  procedure(integer_of_text_giving_text), public :: getenvqq
  procedure(integer_value), public :: getlasterrorqq
  procedure(integer_giving_text), public :: getstrqq
  procedure(logical_of_text), public :: setenvqq, systemqq
  procedure(logical_value), public :: peekcharqq
  procedure(key_value), public :: getcharqq

  interface raiseqq; module procedure any_raiseqq; end interface

contains

  integer(4) function any_raiseqq(sig) result(outcome)
    class(*), intent(in) :: sig
    integer(4), external :: raiseqq
    outcome = raiseqq(int4_of(sig))
  end function
end module
