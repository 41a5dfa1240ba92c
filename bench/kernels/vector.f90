program vector
  use polynomial, only: evaluate
  implicit none
  real(8), save :: x(1024), y(1024) = 0
  integer(8) :: start, finish, rate
  integer :: i

  x = [(i / 1024d0, i = 1, 1024)]
  call system_clock(start, rate)
  do i = 1, 80000
    call evaluate(x, y, size(x))
  end do
  call system_clock(finish)
  print *, real(finish - start, 8) / rate, sum(y)
end program vector
