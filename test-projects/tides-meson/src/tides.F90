! The height of a tide that is a sum of harmonics. The build makes REAL eight bytes wide.
module tides
  implicit none
contains
  real function height(hour, amplitudes)
    real, intent(in) :: hour, amplitudes(:)
    integer :: k
    height = MEAN_LEVEL
    do k = 1, size(amplitudes)
      height = height + amplitudes(k) * cos(k * hour / 2)
    end do
  end function
end module
