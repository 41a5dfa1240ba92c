! What the C files need from the compiler's own run-time library. gfortran can reach the bytes of any unit. flang has only
! standard I/O, which can position stream files and nothing else.

integer(4) function fortran_build_argument_count()
  fortran_build_argument_count = command_argument_count()
end function

subroutine fortran_build_argument(position, value)
  integer(4), intent(in) :: position
  character(*), intent(out) :: value
  value = ''
  if (position >= 0 .and. position <= command_argument_count()) call get_command_argument(position, value)
end subroutine

integer(4) function fortran_build_read_line(line) result(length)
  character(*), intent(out) :: line
  integer :: status
  line = ''
  read (5, '(a)', iostat=status) line
  length = len_trim(line)
end function

integer(4) function fortran_build_unit_flush(unit) result(status)
  integer(4), intent(in) :: unit
  logical :: is_open
  inquire (unit, opened=is_open, iostat=status)
  if (status == 0 .and. .not. is_open) status = 1
  if (status == 0) flush (unit, iostat=status)
end function

integer(4) function fortran_build_unit_descriptor(unit) result(descriptor)
  integer(4), intent(in) :: unit
#ifdef __GFORTRAN__
  descriptor = fnum(unit)
#else
  integer(4), external :: fortran_build_descriptor_named
  character(4096) :: name
  logical :: is_open, is_named
  integer :: status
  descriptor = -1
  inquire (unit, opened=is_open, named=is_named, name=name, iostat=status)
  if (status /= 0 .or. .not. is_open) return
  if (is_named) then
    descriptor = fortran_build_descriptor_named(name)
  else
    descriptor = findloc([5, 6, 0], unit, 1) - 1
  end if
#endif
end function

integer(4) function fortran_build_unit_read(unit, byte) result(status)
  integer(4), intent(in) :: unit
  character, intent(out) :: byte
  character(16) :: form
  inquire (unit, form=form, iostat=status)
  if (status == 0 .and. form == 'UNDEFINED') status = 1
  if (status /= 0) return
#ifdef __GFORTRAN__
  status = fgetc(unit, byte)
#else
  if (form == 'UNFORMATTED') then
    status = 1
    inquire (unit, access=form)
    if (form == 'STREAM') read (unit, iostat=status) byte
  else
    read (unit, '(a)', advance='no', iostat=status) byte
    if (is_iostat_eor(status)) byte = new_line(byte)
    if (is_iostat_eor(status)) status = 0
  end if
#endif
end function

integer(4) function fortran_build_unit_write(unit, byte) result(status)
  integer(4), intent(in) :: unit
  character, intent(in) :: byte
#ifdef __GFORTRAN__
  status = fputc(unit, byte)
#else
  character(16) :: form, access
  inquire (unit, form=form, access=access, iostat=status)
  if (status /= 0) return
  if (form == 'UNFORMATTED' .and. access == 'STREAM') then
    write (unit, iostat=status) byte
  else if (form /= 'FORMATTED') then
    status = 1
  else if (byte == new_line(byte)) then
    write (unit, '(a)', iostat=status) ''
  else
    write (unit, '(a)', advance='no', iostat=status) byte
  end if
#endif
end function

integer(8) function fortran_build_unit_offset(unit) result(offset)
  integer(4), intent(in) :: unit
#ifdef __GFORTRAN__
  call ftell(unit, offset)
#else
  character(16) :: access
  integer :: status
  inquire (unit, access=access, pos=offset, iostat=status)
  offset = merge(offset - 1, -1_8, status == 0 .and. access == 'STREAM')
#endif
end function

integer(4) function fortran_build_unit_seek(unit, offset, origin) result(status)
  integer(4), intent(in) :: unit, origin
  integer(8), intent(in) :: offset
#ifdef __GFORTRAN__
  status = 1
  if (fnum(unit) >= 0 .and. (origin /= 0 .or. offset >= 0)) call fseek(unit, offset, origin, status)
#else
  character(16) :: form, access
  integer(8) :: position, length, starts(0:2)
  inquire (unit, form=form, access=access, pos=position, iostat=status)
  if (status == 0 .and. access /= 'STREAM') status = 1
  if (status /= 0) return
  flush (unit)
  inquire (unit, size=length)
  starts = [1_8, position, length + 1]
  if (form == 'UNFORMATTED') then
    read (unit, pos=starts(origin) + offset, iostat=status)
  else
    read (unit, '()', advance='no', pos=starts(origin) + offset, iostat=status)
  end if
#endif
end function
