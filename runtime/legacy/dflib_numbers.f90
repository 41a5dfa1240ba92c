! DFLIB's random numbers, sorting and searching.
module fortran_build_dflib_numbers
  use fortran_build_kinds
  implicit none
  private
  public :: seed, sortqq, bsearchqq
  public :: random

  integer(4), parameter, public :: RND$TIMESEED = -1
  integer(4), parameter, public :: SRT$REAL4 = int(z'10000'), SRT$REAL8 = int(z'20000'), SRT$INTEGER1 = int(z'30000')
  integer(4), parameter, public :: SRT$INTEGER2 = int(z'40000'), SRT$INTEGER4 = int(z'50000'), SRT$INTEGER8 = int(z'60000')

  interface seed; module procedure any_seed; end interface
  interface sortqq; module procedure any_sortqq; end interface
  interface bsearchqq; module procedure any_bsearchqq; end interface

contains

  subroutine random(ranval)
    class(*), intent(inout) :: ranval
    real(4), external :: fortran_build_random
    call store_real(ranval, fortran_build_random())
  end subroutine

  subroutine any_seed(iseed)
    class(*), intent(in) :: iseed
    external :: seed
    call seed(int4_of(iseed))
  end subroutine

  ! With INTENT(IN) on an address, the optimizer would assume that what it points to stays the same.
  subroutine any_sortqq(adrarray, count, size)
    class(*) :: adrarray
    class(*), intent(in) :: count, size
    external :: sortqq
    call sortqq(int8_of(adrarray), int4_of(count), int4_of(size))
  end subroutine

  integer(4) function any_bsearchqq(adrkey, adrarray, length, size) result(outcome)
    class(*) :: adrkey, adrarray
    class(*), intent(in) :: length, size
    integer(4), external :: bsearchqq
    outcome = bsearchqq(int8_of(adrkey), int8_of(adrarray), int4_of(length), int4_of(size))
  end function
end module
