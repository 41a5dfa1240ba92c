!> Halving the spacing quarters the error.
program convergence
  use kinds, only: wp, pi
  use rod, only: rod_t, sine_rod
  implicit none
  real(wp) :: order

  order = log(error_with(40) / error_with(80)) / log(2.0_wp)
  print '(a, f6.3)', 'order', order
  if (.not. abs(order - 2) < 0.05_wp) error stop 'the method is not of second order'

contains

  real(wp) function error_with(cells)
    integer, intent(in) :: cells
    type(rod_t) :: bar
    bar = sine_rod(cells)
    call bar%advance_to(0.1_wp)
    error_with = abs(bar%peak() - exp(-pi**2 * 0.1_wp))
  end function error_with
end program convergence
