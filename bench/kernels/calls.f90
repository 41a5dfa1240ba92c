program calls
  use relays, only: bump_all, halve_all
  implicit none
  real(8) :: x(8) = 0
  integer(8) :: start, finish, rate
  integer :: i

  call system_clock(start, rate)
  do i = 1, 1000000
    call bump_all(x)
    call halve_all(x)
  end do
  call system_clock(finish)
  print *, real(finish - start, 8) / rate, sum(x)
end program calls
