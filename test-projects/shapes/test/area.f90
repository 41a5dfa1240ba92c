program area
  use shapes, only: shape_t, polygon_t
  implicit none
  class(shape_t), allocatable :: triangle

  triangle = polygon_t([0d0, 6d0, 0d0], [0d0, 0d0, 2d0])
  if (triangle%area() /= 6) error stop 'the area is wrong'
end program area
