program noon
  use tides
  implicit none
  real :: expected
  open (10, file='noon.txt', status='old')
  read (10, *) expected
  if (abs(height(12.0, [0.5, 0.25]) - expected) > 1e-12) error stop 'the height at noon is wrong'
end program
