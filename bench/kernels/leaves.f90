!> One-line routines, for which the cost of the call is most of the time.
module leaves
  implicit none
contains
  real(8) function halve(x)
    real(8), intent(in) :: x
    halve = 0.5d0 * x
  end function halve

  subroutine bump(x)
    real(8), intent(inout) :: x
    x = x + 1
  end subroutine bump
end module leaves
