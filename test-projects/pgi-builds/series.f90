module series
  implicit none
  private
  public :: partial_sum

  interface
    !> The sum of 1 / k**2 up to k = terms.
    module function partial_sum(terms) result(total)
      integer, intent(in) :: terms
      double precision :: total
    end function partial_sum
  end interface
end module series
