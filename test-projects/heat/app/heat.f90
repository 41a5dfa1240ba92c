program heat
  use kinds, only: wp
  use rod, only: rod_t, sine_rod
  implicit none
  type(rod_t) :: bar
  integer :: frame

  bar = sine_rod(200)
  print '(a)', '  time      peak'
  do frame = 0, 4
    call bar%advance_to(0.05_wp * frame)
    print '(f6.2, f10.6)', bar%time, bar%peak()
  end do
end program heat
