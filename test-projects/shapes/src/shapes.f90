!> Each way in which data can point at code.
module shapes
  implicit none
  private
  public :: shape_t, polygon_t, square, chosen, apply, choose_square

  type, abstract :: shape_t
  contains
    procedure(measure), deferred :: area
  end type shape_t

  type, extends(shape_t) :: polygon_t
    real(8), allocatable :: x(:), y(:)
  contains
    procedure :: area => polygon_area
  end type polygon_t

  abstract interface
    real(8) function measure(self)
      import :: shape_t
      class(shape_t), intent(in) :: self
    end function measure

    real(8) function mapping(x)
      real(8), intent(in) :: x
    end function mapping
  end interface

  procedure(mapping), pointer :: chosen => null()

contains

  real(8) function polygon_area(self)
    class(polygon_t), intent(in) :: self
    polygon_area = sum(self%x * cshift(self%y, 1) - self%y * cshift(self%x, 1)) / 2
  end function polygon_area

  real(8) function square(x)
    real(8), intent(in) :: x
    square = x * x
  end function square

  subroutine choose_square()
    chosen => square
  end subroutine choose_square

  real(8) function apply(f, x)
    procedure(mapping) :: f
    real(8), intent(in) :: x
    apply = f(x) + 0.5d0
  end function apply
end module shapes
