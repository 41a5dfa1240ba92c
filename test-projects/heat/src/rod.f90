!> A rod of unit length and unit diffusivity whose ends are held at zero.
module rod
  use kinds, only: wp
  implicit none
  private
  public :: rod_t, sine_rod

  type :: rod_t
    real(wp), allocatable :: temperature(:)
    real(wp) :: spacing = 0, time = 0
  contains
    procedure :: advance_to
    procedure :: peak
  end type rod_t

  interface
    !> A rod that starts as half a sine wave.
    module function sine_rod(cells) result(new)
      integer, intent(in) :: cells
      type(rod_t) :: new
    end function sine_rod

    module subroutine advance_to(self, time)
      class(rod_t), intent(inout) :: self
      real(wp), intent(in) :: time
    end subroutine advance_to
  end interface

contains

  pure real(wp) function peak(self)
    class(rod_t), intent(in) :: self
    peak = maxval(self%temperature)
  end function peak
end module rod
