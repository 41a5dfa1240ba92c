submodule (rod) solver
  use kinds, only: pi
  implicit none

  !> Explicit steps are stable up to 0.5.
  real(wp), parameter :: largest_ratio = 0.4_wp

contains

  module procedure sine_rod
    integer :: i
    new%spacing = 1.0_wp / cells
    allocate (new%temperature(0:cells), source=0.0_wp)
    do i = 1, cells - 1
      new%temperature(i) = sin(pi * i * new%spacing)
    end do
  end procedure sine_rod

  module procedure advance_to
    real(wp) :: ratio
    integer :: step, steps, n
    n = ubound(self%temperature, 1)
    steps = ceiling((time - self%time) / (largest_ratio * self%spacing**2))
    ratio = (time - self%time) / max(steps, 1) / self%spacing**2
    associate (u => self%temperature)
      do step = 1, steps
        u(1:n - 1) = u(1:n - 1) + ratio * (u(0:n - 2) - 2 * u(1:n - 1) + u(2:n))
      end do
    end associate
    self%time = time
  end procedure advance_to
end submodule solver
