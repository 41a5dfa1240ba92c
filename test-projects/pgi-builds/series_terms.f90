submodule (series) series_terms
  implicit none
contains
  double precision function term(k)
    integer, intent(in) :: k
    term = 1 / dble(k)**2
  end function term
end submodule series_terms
