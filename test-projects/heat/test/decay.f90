!> The peak of a sine profile decays as exp(-pi**2 t).
program decay
  use kinds, only: wp, pi
  use rod, only: rod_t, sine_rod
  implicit none
  type(rod_t) :: bar

  bar = sine_rod(100)
  call bar%advance_to(0.1_wp)
  print '(a, f12.8)', 'peak', bar%peak()
  if (.not. abs(bar%peak() - exp(-pi**2 * 0.1_wp)) < 1e-4_wp) error stop 'the peak is wrong'
end program decay
