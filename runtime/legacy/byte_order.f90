! PGI's -byteswapio belongs to a READ or WRITE statement, but the back ends keep the byte order with the unit.
module fortran_build_byte_order
  use fortran_build_dialect, only: add_note, file_of, noted
  implicit none
  private
  public :: fb_swapped, fb_keep_order

contains

  ! The CONVERT of an OPEN overrules the option.
  subroutine fb_keep_order(unit)
    integer(4), intent(in) :: unit
    call add_note(unit, 'order', 'stated')
  end subroutine

  ! Makes a unit big-endian that was opened without the option, or not at all, and returns it.
  integer(4) function fb_swapped(unit)
    integer(4), intent(in) :: unit
    character(13) :: form, order
    logical :: is_open, is_named
    integer :: status
    fb_swapped = unit
    inquire (unit, opened=is_open, form=form, convert=order, iostat=status)
    ! The statement itself reports a bad unit.
    if (status /= 0) return
    if (.not. is_open) then
      if (unit >= 0) open (unit, form='unformatted', convert='big_endian', iostat=status)
    else if (form == 'UNFORMATTED' .and. order /= 'BIG_ENDIAN' .and. order /= 'SWAP') then
      ! Nothing else sees the bytes of a scratch file.
      inquire (unit, named=is_named)
      if (.not. is_named) return
      if (noted(unit, 'order') == ' ') call open_again(unit, trim(file_of(unit)))
    end if
  end function

  subroutine open_again(unit, name)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: name
    character(13) :: access, action, position, order
    integer(8) :: length, place, bytes
    integer(4) :: holder, status
    ! flang can change the order of an open unit.
    open (unit, convert='big_endian', iostat=status)
    inquire (unit, convert=order)
    if (order == 'BIG_ENDIAN' .or. order == 'SWAP') return
    inquire (unit, access=access, action=action, position=position, recl=length, size=bytes)
    inquire (file=name, number=holder)
    if (access == 'STREAM') then
      inquire (unit, pos=place)
      position = merge('REWIND     ', merge('APPEND     ', 'UNSPECIFIED', place > bytes), place == 1)
    end if
    if (holder /= unit .or. (access /= 'DIRECT' .and. position == 'UNSPECIFIED')) &
      error stop 'The file '//name//' cannot change its byte order now. Compile the source that opens it with -byteswapio too.'
    ! After a CLOSE, a unit from NEWUNIT could not be opened by its number.
    open (unit, file='/dev/null', action='read')
    if (access == 'DIRECT') then
      open (unit, file=name, form='unformatted', access=access, action=action, recl=length, convert='big_endian')
    else
      open (unit, file=name, form='unformatted', access=access, action=action, position=position, convert='big_endian')
    end if
  end subroutine
end module
