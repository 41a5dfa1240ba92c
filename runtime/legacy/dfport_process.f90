! DFPORT's routines for processes, signals and errors.
module fortran_build_dfport_process
  use, intrinsic :: iso_c_binding, only: c_int64_t, c_loc
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: abort, exit, kill, system, wait, malloc, free
  public :: loc

  integer(4), parameter, public :: SIGINT = 2, SIGILL = 4, SIGABRT = 6, SIGFPE = 8, SIGKILL = 9, SIGSEGV = 11, SIGTERM = 15
  integer(4), parameter, public :: SIG_ERR = -1, SIG_DFL = 0, SIG_IGN = 1
  integer(4), parameter, public :: EPERM = 1, ENOENT = 2, ESRCH = 3, EINTR = 4, EIO = 5, E2BIG = 7, ENOEXEC = 8, EBADF = 9
  integer(4), parameter, public :: ECHILD = 10, ENOMEM = 12, EACCES = 13, EEXIST = 17, EXDEV = 18, ENOTDIR = 20
  integer(4), parameter, public :: EISDIR = 21, EINVAL = 22, EMFILE = 24, ENOSPC = 28, ERANGE = 34

  procedure(integer_value), public :: getpid, getuid, getgid, ierrno
  procedure(integer_giving_text), public :: hostnm, hostnam
  procedure(integer_of_text), public :: putenv
  procedure(giving_text), public :: getlog, gerror
  procedure(taking_text), public :: perror
  procedure(taking_and_giving_text), public :: getenv

  interface abort; module procedure any_abort; end interface
  interface exit; module procedure any_exit; end interface
  interface kill; module procedure any_kill; end interface
  interface system; module procedure any_system; end interface
  interface wait; module procedure any_wait; end interface
  interface malloc; module procedure any_malloc; end interface
  interface free; module procedure any_free; end interface
  interface loc; module procedure loc_of_byte; end interface

contains

  ! This lets a program name LOC after ONLY. The compiler's own LOC takes every other type.
  integer(8) function loc_of_byte(byte) result(outcome)
    integer(1), target :: byte
    outcome = transfer(c_loc(byte), outcome)
  end function

  subroutine any_abort(string)
    character(*), intent(in), optional :: string
    integer :: status
    external :: abort
    flush (6, iostat=status)
    if (present(string)) write (0, '(a)') trim(string)
    flush (0, iostat=status)
    call abort()
  end subroutine

  subroutine any_exit(status)
    class(*), intent(in), optional :: status
    external :: exit
    if (present(status)) call exit(int4_of(status))
    call exit(0_4)
  end subroutine

  integer(4) function any_kill(pid, signum) result(outcome)
    class(*), intent(in) :: pid, signum
    integer(4), external :: kill
    outcome = kill(int4_of(pid), int4_of(signum))
  end function

  ! As a generic name, it leaves CALL SYSTEM to gfortran's own subroutine.
  integer(4) function any_system(string) result(outcome)
    character(*), intent(in) :: string
    integer(4), external :: system
    outcome = system(string)
  end function

  integer(4) function any_wait(status) result(outcome)
    class(*), intent(inout) :: status
    integer(4) :: code
    integer(4), external :: wait
    code = 0
    outcome = wait(code)
    call store(status, code)
  end function

  integer(8) function any_malloc(size) result(outcome)
    class(*), intent(in) :: size
    interface
      integer(c_int64_t) function fortran_build_allocate(bytes) bind(c)
        import :: c_int64_t
        integer(c_int64_t), value :: bytes
      end function
    end interface
    integer(8), external :: malloc
    if (abs(int8_of(size)) > huge(0_4)) then
      outcome = fortran_build_allocate(int8_of(size))
    else
      outcome = malloc(int4_of(size))
    end if
  end function

  subroutine any_free(address)
    class(*) :: address
    external :: free
    call free(int8_of(address))
  end subroutine
end module
