module relays
  use leaves, only: bump, halve
  implicit none
contains
  !> Its own code is the same for every target, so only its calls keep it from being culled.
  subroutine bump_all(x)
    real(8), intent(inout) :: x(8)
    integer :: i
    do i = 1, 8
      call bump(x(i))
    end do
  end subroutine bump_all

  subroutine halve_all(x)
    real(8), intent(inout) :: x(8)
    integer :: i
    do i = 1, 8
      x(i) = halve(x(i))
    end do
  end subroutine halve_all
end module relays
