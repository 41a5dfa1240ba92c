! PowerStation's name for DFPORT. Only PGI's TIMEF counts milliseconds.
module portlib
  use dfport, timef_in_milliseconds => timef
  implicit none
  private :: timef_in_milliseconds

contains

  real(8) function timef()
    timef = timef_in_milliseconds() / 1000
  end function
end module
