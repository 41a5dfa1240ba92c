!> A loop that vectorizes fully and stays in the first-level cache.
module polynomial
  implicit none
contains
  subroutine evaluate(x, y, n)
    integer, intent(in) :: n
    real(8), intent(in) :: x(n)
    real(8), intent(inout) :: y(n)
    y = y + (((((((0.1d0 * x + 0.2d0) * x + 0.3d0) * x + 0.4d0) * x + 0.5d0) * x + 0.6d0) * x + 0.7d0) * x + 0.8d0)
  end subroutine evaluate
end module polynomial
