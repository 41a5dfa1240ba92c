program main
  use tides
  implicit none
  character(16) :: word
  real :: hour
  call get_command_argument(1, word)
  read (word, *) hour
  print '(f14.12)', height(hour, [0.5, 0.25])
end program
