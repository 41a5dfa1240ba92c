program sum
  use series, only: partial_sum
  implicit none
  double precision, external :: root
  double precision :: pi

  pi = root(6 * partial_sum(1000000))
#ifdef __PGI
  print '(a, f7.5)', 'PGI ', pi
#else
  print '(a, f7.5)', 'other ', pi
#endif
  if (.not. abs(pi - acos(-1d0)) < 1d-5) error stop
end program sum
