program report
  use shapes
  use state
  implicit none
  class(shape_t), allocatable :: shape
  real(8) :: shifted(1000), value, offset
  common /block/ shifted

  call scale_samples(3d0)
  call show('module', sum(samples))
  call show('common', sum(shifted))
  value = accumulate(samples(1:64))
  call show('save', accumulate(samples(1:64)))
  call show('openmp', parallel_sum())
  call show('threadprivate', real(sum_of_thread_numbers(), 8))

  shape = polygon_t([0d0, 4d0, 4d0, 0d0], [0d0, 0d0, 3d0, 3d0])
  call show('binding', shape%area())
  call choose_square()
  call show('pointer', merge(chosen(5d0), -1d0, associated(chosen, square)))
  offset = 10
  call show('internal', apply(add_offset, 2d0))
  call put(4d0)
  call get(value)
  call show('entry', value)

contains

  real(8) function add_offset(x)
    real(8), intent(in) :: x
    add_offset = x + offset
  end function add_offset

  subroutine show(name, number)
    character(*), intent(in) :: name
    real(8), intent(in) :: number
    print '(a, 1x, f0.1)', name, number
  end subroutine show
end program report
