! The portability routines as externals, for sources with no USE.

function lnblnk(text)
  implicit none
  character(*), intent(in) :: text
  integer(8) :: lnblnk
  lnblnk = len_trim(text)
end function
