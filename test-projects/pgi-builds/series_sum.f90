submodule (series:series_terms) series_sum
  implicit none
contains
  module procedure partial_sum
    integer :: k
    total = 0
    do k = terms, 1, -1
      total = total + term(k)
    end do
  end procedure partial_sum
end submodule series_sum
