! DFPORT's routines for files and units.
module fortran_build_dfport_files
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: chmod, stat, stat64, lstat, lstat64, fstat, fstat64, fgetc, fputc, fseek, fseek64, ftell, ftell64, flush
  public :: getfd, isatty, ttynam
  public :: ioinit

  integer(4), parameter, public :: SEEK_SET = 0, SEEK_CUR = 1, SEEK_END = 2

  procedure(integer_of_text), public :: chdir, unlink, putc, outstr
  procedure(integer_of_texts), public :: access, link, symlnk, rename
  procedure(integer_giving_text), public :: getcwd, getc

  interface chmod; module procedure any_chmod; end interface
  interface stat; module procedure any_stat; end interface
  interface stat64; module procedure any_stat64; end interface
  interface lstat; module procedure any_lstat; end interface
  interface lstat64; module procedure any_lstat64; end interface
  interface fstat; module procedure any_fstat; end interface
  interface fstat64; module procedure any_fstat64; end interface
  interface fgetc; module procedure any_fgetc; end interface
  interface fputc; module procedure any_fputc; end interface
  interface fseek; module procedure any_fseek; end interface
  interface fseek64; module procedure any_fseek64; end interface
  interface ftell; module procedure any_ftell; end interface
  interface ftell64; module procedure any_ftell64; end interface
  interface flush; module procedure any_flush; end interface
  interface getfd; module procedure any_getfd; end interface
  interface isatty; module procedure any_isatty; end interface
  interface ttynam; module procedure any_ttynam; end interface
  interface ioinit; module procedure ioinit4, ioinit8; end interface

contains

  subroutine ioinit4(cctl, bzro, apnd, prefix, vrbose)
    logical(4), intent(in) :: cctl, bzro, apnd, vrbose
    character(*), intent(in) :: prefix
    external :: ioinit
    call ioinit(cctl, bzro, apnd, prefix, vrbose)
  end subroutine

  subroutine ioinit8(cctl, bzro, apnd, prefix, vrbose)
    logical(8), intent(in) :: cctl, bzro, apnd, vrbose
    character(*), intent(in) :: prefix
    call ioinit4(logical(cctl, 4), logical(bzro, 4), logical(apnd, 4), prefix, logical(vrbose, 4))
  end subroutine

  integer(4) function any_chmod(name, mode) result(outcome)
    character(*), intent(in) :: name
    class(*), intent(in) :: mode
    integer(4), external :: chmod, fortran_build_change_mode
    select type (mode)
    type is (character(*)); outcome = fortran_build_change_mode(name, mode)
    class default; outcome = chmod(name, int4_of(mode))
    end select
  end function

  integer(4) function any_stat(name, statb) result(outcome)
    character(*), intent(in) :: name
    class(*), intent(inout) :: statb(:)
    integer(4) :: values(13)
    integer(4), external :: stat
    if (is_wide(statb)) then
      outcome = any_stat64(name, statb)
    else
      values = 0
      outcome = stat(name, values)
      call store_all(statb, int(values, 8))
    end if
  end function

  integer(4) function any_stat64(name, statb) result(outcome)
    character(*), intent(in) :: name
    class(*), intent(inout) :: statb(:)
    integer(8) :: values(13)
    integer(4), external :: stat64
    values = 0
    outcome = stat64(name, values)
    call store_all(statb, values)
  end function

  integer(4) function any_lstat(name, statb) result(outcome)
    character(*), intent(in) :: name
    class(*), intent(inout) :: statb(:)
    integer(4) :: values(13)
    integer(4), external :: lstat
    if (is_wide(statb)) then
      outcome = any_lstat64(name, statb)
    else
      values = 0
      outcome = lstat(name, values)
      call store_all(statb, int(values, 8))
    end if
  end function

  integer(4) function any_lstat64(name, statb) result(outcome)
    character(*), intent(in) :: name
    class(*), intent(inout) :: statb(:)
    integer(8) :: values(13)
    integer(4), external :: lstat64
    values = 0
    outcome = lstat64(name, values)
    call store_all(statb, values)
  end function

  integer(4) function any_fstat(lunit, statb) result(outcome)
    class(*), intent(in) :: lunit
    class(*), intent(inout) :: statb(:)
    integer(4) :: values(13)
    integer(4), external :: fstat
    if (is_wide(statb)) then
      outcome = any_fstat64(lunit, statb)
    else
      values = 0
      outcome = fstat(int4_of(lunit), values)
      call store_all(statb, int(values, 8))
    end if
  end function

  integer(4) function any_fstat64(lunit, statb) result(outcome)
    class(*), intent(in) :: lunit
    class(*), intent(inout) :: statb(:)
    integer(8) :: values(13)
    integer(4), external :: fstat64
    values = 0
    outcome = fstat64(int4_of(lunit), values)
    call store_all(statb, values)
  end function

  integer(4) function any_fgetc(lunit, char) result(outcome)
    class(*), intent(in) :: lunit
    character(*), intent(out) :: char
    integer(4), external :: fgetc
    outcome = fgetc(int4_of(lunit), char)
  end function

  integer(4) function any_fputc(lunit, char) result(outcome)
    class(*), intent(in) :: lunit
    character(*), intent(in) :: char
    integer(4), external :: fputc
    outcome = fputc(int4_of(lunit), char)
  end function

  integer(4) function any_fseek(lunit, offset, from) result(outcome)
    class(*), intent(in) :: lunit, offset, from
    integer(4), external :: fseek
    if (abs(int8_of(offset)) > huge(0_4)) then
      outcome = any_fseek64(lunit, offset, from)
    else
      outcome = fseek(int4_of(lunit), int4_of(offset), int4_of(from))
    end if
  end function

  integer(4) function any_fseek64(lunit, offset, from) result(outcome)
    class(*), intent(in) :: lunit, offset, from
    integer(4), external :: fseek64
    outcome = fseek64(int4_of(lunit), int8_of(offset), int4_of(from))
  end function

  integer(4) function any_ftell(lunit) result(outcome)
    class(*), intent(in) :: lunit
    integer(4), external :: ftell
    outcome = ftell(int4_of(lunit))
  end function

  integer(8) function any_ftell64(lunit) result(outcome)
    class(*), intent(in) :: lunit
    integer(8), external :: ftell64
    outcome = ftell64(int4_of(lunit))
  end function

  subroutine any_flush(lunit)
    class(*), intent(in) :: lunit
    external :: flush
    call flush(int4_of(lunit))
  end subroutine

  integer(4) function any_getfd(lunit) result(outcome)
    class(*), intent(in) :: lunit
    integer(4), external :: getfd
    outcome = getfd(int4_of(lunit))
  end function

  logical(4) function any_isatty(lunit) result(outcome)
    class(*), intent(in) :: lunit
    logical(4), external :: isatty
    outcome = isatty(int4_of(lunit))
  end function

  character(100) function any_ttynam(lunit) result(outcome)
    class(*), intent(in) :: lunit
    character(100), external :: ttynam
    outcome = ttynam(int4_of(lunit))
  end function
end module
