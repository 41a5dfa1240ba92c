!> Each kind of state that the streams of a unified binary must share.
module state
  implicit none
  real(8) :: samples(1000) = 1
  integer :: own_number = -1
  !$omp threadprivate(own_number)

contains

  subroutine scale_samples(factor)
    real(8), intent(in) :: factor
    real(8) :: shifted(1000)
    common /block/ shifted
    samples = samples * factor
    shifted = shifted + samples
  end subroutine scale_samples

  !> Its running total lives in a local array.
  real(8) function accumulate(values)
    real(8), intent(in) :: values(64)
    real(8), save :: totals(64) = 0
    totals = totals + values
    accumulate = totals(64)
  end function accumulate

  real(8) function parallel_sum()
    real(8) :: total
    integer :: i
    total = 0
    !$omp parallel do reduction(+:total) num_threads(2)
    do i = 1, size(samples)
      total = total + samples(i) * i
    end do
    parallel_sum = total
  end function parallel_sum

  integer function sum_of_thread_numbers() result(total)
    use omp_lib, only: omp_get_thread_num
    total = 0
    !$omp parallel num_threads(3) reduction(+:total)
    own_number = omp_get_thread_num()
    !$omp barrier
    total = total + own_number
    !$omp end parallel
  end function sum_of_thread_numbers
end module state
