! The command line, which both DFPORT and DFLIB offer.
module fortran_build_arguments
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: getarg

  procedure(integer_value), public :: iargc, nargs

  interface getarg; module procedure any_getarg; end interface

contains

  subroutine any_getarg(n, buffer, status)
    class(*), intent(in) :: n
    character(*), intent(out) :: buffer
    class(*), intent(inout), optional :: status
    integer :: position, length
    external :: getarg
    position = int4_of(n)
    call getarg(position, buffer)
    if (.not. present(status)) return
    length = -1
    if (position >= 0 .and. position <= command_argument_count()) call get_command_argument(position, length=length)
    call store(status, length)
  end subroutine
end module
