! What code that the dialect layer has rewritten calls. Every kind is spelled out, since the caller's defaults may differ.
module fortran_build_dialect
  use, intrinsic :: iso_c_binding, only: c_char, c_int, c_null_char
  implicit none
  private
  public :: fb_path, fb_path_to_open, fb_status, fb_form, fb_access, fb_record_unit, fb_record_unit_of, fb_attach_console
  public :: fb_note_share, fb_delete_on_close, fb_unit_of, fb_inquire_binary, fb_inquire_blocksize, fb_inquire_iofocus
  public :: fb_inquire_share, fb_format, fb_digits, fb_eof, fb_ran, fb_unit, fb_time, fb_open_window
  public :: fb_note_form, fb_mend_answer, fb_note_readonly, fb_close_status, fb_pause
  public :: add_note, file_of, noted
  ! Rewritten code takes these under other names, which nothing of the user's can hide.
  intrinsic :: btest, char, iand, ibset, ieor, int, ior, len, log, log10, merge, min, not, reshape, transfer
  public :: btest, char, iand, ibset, ieor, int, ior, len, log, log10, merge, min, not, reshape, transfer

  integer, parameter :: longest_path = 4096

  ! What an OPEN said that the compiler does not keep. It holds while the unit has that file.
  type note
    integer(4) :: unit
    character(8) :: topic, word
    character(:), allocatable :: file
  end type
  type(note), allocatable :: notes(:)
  integer :: consoles = 0
  integer(4), allocatable :: console_units(:)

  interface fb_eof
    module procedure eof_2, eof_4, eof_8
  end interface

  interface fb_ran
    module procedure ran_4, ran_8
  end interface

  interface
    subroutine find_path(path) bind(c, name='fortran_build_find_path')
      import :: c_char
      character(kind=c_char), intent(inout) :: path(*)
    end subroutine
    subroutine hide_end_mark(path) bind(c, name='fortran_build_hide_end_mark')
      import :: c_char
      character(kind=c_char), intent(inout) :: path(*)
    end subroutine
    subroutine expect_console(reads) bind(c, name='fortran_build_expect_console')
      import :: c_int
      integer(c_int), value :: reads
    end subroutine
    subroutine finish_open(unit) bind(c, name='fortran_build_finish_open')
      import :: c_int
      integer(c_int), value :: unit
    end subroutine
    integer(c_int) function unlink_file(path) bind(c, name='unlink')
      import :: c_char, c_int
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface

contains

  function upper(text)
    character(*), intent(in) :: text
    character(len(text)) :: upper
    integer :: at
    upper = adjustl(text)
    do at = 1, len(upper)
      if (upper(at:at) >= 'a' .and. upper(at:at) <= 'z') upper(at:at) = achar(iachar(upper(at:at)) - 32)
    end do
  end function

  logical function is_console(name)
    character(*), intent(in) :: name
    is_console = any(upper(name) == [character(7) :: 'CON', 'USER', 'CONOUT$', 'CONIN$'])
  end function

  ! The file that Windows would open for a name.
  function fb_path(name) result(path)
    character(*), intent(in) :: name
    character(longest_path) :: path
    path = trim(adjustl(name(:min(len(name), longest_path - 1))))//c_null_char
    call find_path(path)
    path(index(path, c_null_char):) = ' '
    if (upper(name) == 'NUL') path = '/dev/null'
  end function

  function fb_path_to_open(name, form, access, action, status, position) result(path)
    character(*), intent(in) :: name, form, access, action, status, position
    character(longest_path) :: path
    ! An OPEN that failed and jumped has left this undone.
    call finish_open(-1)
    path = fb_path(name)
    if (is_console(name)) then
      ! flang refuses to open one name twice.
      consoles = modulo(consoles, 1000) + 1
      path = '/dev'//repeat('/.', consoles)//'/null'
      call expect_console(merge(1, 0, upper(action) == 'READ' .or. upper(name) == 'CONIN$'))
    else if (fb_record_unit(form, access) == 1 .and. (access == ' ' .or. upper(access) == 'SEQUENTIAL') .and. &
             upper(action) /= 'WRITE' .and. upper(position) /= 'APPEND' .and. &
             upper(status) /= 'REPLACE' .and. upper(status) /= 'NEW') then
      path = trim(path)//c_null_char
      call hide_end_mark(path)
      path(index(path, c_null_char):) = ' '
    end if
  end function

  ! A device is never made or replaced.
  function fb_status(status, name)
    character(*), intent(in) :: status, name
    character(max(len(status), 3)) :: fb_status
    fb_status = status
    if (is_console(name) .or. upper(name) == 'NUL') fb_status = 'OLD'
  end function

  subroutine fb_attach_console(unit)
    integer(4), intent(in) :: unit
    call finish_open(unit)
    if (.not. allocated(console_units)) allocate (console_units(0))
    console_units = pack(console_units, console_units /= unit)
    if (index(file_of(unit), '/dev/./') == 1) console_units = [console_units, unit]
  end subroutine

  ! In a program that draws, FILE='USER' is a window as well as the console.
  subroutine fb_open_window(unit, name, title)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: name, title
    external :: fortran_build_open_window
    if (upper(name) == 'USER') call fortran_build_open_window(unit, title)
  end subroutine

  ! One unit cannot be two streams, so a READ or WRITE on the console goes to `standard`.
  integer(4) function fb_unit(unit, standard)
    integer(4), intent(in) :: unit, standard
    fb_unit = unit
    if (.not. allocated(console_units)) return
    if (any(console_units == unit)) fb_unit = standard
  end function

  function fb_form(form)
    character(*), intent(in) :: form
    character(max(len(form), 11)) :: fb_form
    fb_form = form
    if (upper(form) == 'BINARY') fb_form = 'UNFORMATTED'
  end function

  function fb_access(form, access)
    character(*), intent(in) :: form, access
    character(max(len(access), 6)) :: fb_access
    fb_access = access
    if (upper(form) == 'BINARY' .and. upper(access) == 'APPEND') &
      error stop "OPEN: to append to a binary file, write ACCESS='APPEND' as a constant, or use POSITION."
    if (upper(form) == 'BINARY' .and. upper(access) == 'SEQUENTIAL') fb_access = 'STREAM'
  end function

  ! The bytes in one unit of RECL.
  integer(4) function fb_record_unit(form, access)
    character(*), intent(in) :: form, access
    fb_record_unit = merge(1, 4, upper(form) == 'FORMATTED' .or. (form == ' ' .and. upper(access) /= 'DIRECT'))
  end function

  integer(4) function fb_record_unit_of(unit)
    integer(4), intent(in) :: unit
    character(11) :: form
    form = ' '
    if (unit /= -1) inquire (unit, form=form)
    fb_record_unit_of = merge(4, 1, form == 'UNFORMATTED')
  end function

  integer(4) function fb_unit_of(name)
    character(*), intent(in) :: name
    inquire (file=name, number=fb_unit_of)
  end function

  function file_of(unit) result(name)
    integer(4), intent(in) :: unit
    character(longest_path) :: name
    name = ' '
    if (unit /= -1) inquire (unit, name=name)
  end function

  ! The file lives on without a name until it is closed.
  subroutine fb_delete_on_close(unit)
    integer(4), intent(in) :: unit
    if (index(file_of(unit), '/dev/') == 1) return
    if (unlink_file(trim(file_of(unit))//c_null_char) /= 0) return
  end subroutine

  subroutine add_note(unit, topic, word)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: topic, word
    type(note) :: added
    added%unit = unit
    added%topic = topic
    added%word = upper(word)
    added%file = trim(file_of(unit))
    if (.not. allocated(notes)) allocate (notes(0))
    notes = [pack(notes, notes%unit /= unit .or. notes%topic /= topic), added]
  end subroutine

  character(8) function noted(unit, topic)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: topic
    integer :: at
    noted = ' '
    if (.not. allocated(notes)) return
    do at = 1, size(notes)
      if (notes(at)%unit /= unit .or. notes(at)%topic /= topic) cycle
      if (notes(at)%file == file_of(unit)) noted = notes(at)%word
    end do
  end function

  subroutine fb_note_share(unit, mode)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: mode
    call add_note(unit, 'share', mode)
  end subroutine

  character(8) function fb_inquire_share(unit)
    integer(4), intent(in) :: unit
    fb_inquire_share = noted(unit, 'share')
    if (fb_inquire_share == ' ') fb_inquire_share = merge('UNKNOWN ', 'DENYNONE', file_of(unit) == ' ')
  end function

  subroutine fb_note_readonly(unit)
    integer(4), intent(in) :: unit
    call add_note(unit, 'readonly', 'yes')
  end subroutine

  ! A file that was opened READONLY is never deleted.
  function fb_close_status(unit, status)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: status
    character(max(len(status), 4)) :: fb_close_status
    character(9) :: action
    fb_close_status = status
    inquire (unit, action=action)
    if (action /= 'READ') return
    if (noted(unit, 'readonly') == 'YES') fb_close_status = 'KEEP'
  end function

  subroutine fb_note_form(unit, form)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: form
    call add_note(unit, 'form', form)
  end subroutine

  ! Gives Microsoft's answer to an INQUIRE about a binary file.
  subroutine fb_mend_answer(unit, question, answer)
    integer(4), intent(in) :: unit
    character(*), intent(in) :: question
    character(*), intent(inout) :: answer
    character(11) :: form, access
    if (noted(unit, 'form') /= 'BINARY') return
    inquire (unit, form=form, access=access)
    if (form /= 'UNFORMATTED' .or. access == 'SEQUENTIAL') return
    if (question == 'form') answer = 'BINARY'
    if (question == 'unformatted') answer = 'NO'
    if (access == 'DIRECT') return
    if (question == 'access') answer = 'SEQUENTIAL'
    if (question == 'sequential') answer = 'YES'
  end subroutine

  ! With no more input, as in a batch job, the program goes on at once.
  subroutine fb_pause(message)
    character(*), intent(in) :: message
    integer :: status
    if (message == ' ') then
      write (*, '(a)') 'PAUSE: press Enter to go on.'
    else
      write (*, '(a)') trim(message)
    end if
    flush (6, iostat=status)
    read (*, '(a)', iostat=status)
  end subroutine

  character(7) function fb_inquire_binary(unit)
    integer(4), intent(in) :: unit
    character(11) :: form, access
    fb_inquire_binary = 'UNKNOWN'
    if (unit == -1) return
    inquire (unit, form=form, access=access)
    if (form /= 'UNDEFINED') fb_inquire_binary = merge('YES', 'NO ', form == 'UNFORMATTED' .and. access == 'STREAM')
    if (form /= 'UNFORMATTED' .or. access /= 'DIRECT') return
    if (noted(unit, 'form') == 'BINARY') fb_inquire_binary = 'YES'
  end function

  ! The default sizes of gfortran's buffers.
  integer(4) function fb_inquire_blocksize(unit)
    integer(4), intent(in) :: unit
    fb_inquire_blocksize = 0
    if (file_of(unit) /= ' ') fb_inquire_blocksize = merge(131072, 8192, fb_record_unit_of(unit) == 4)
  end function

  ! Only a window can have the focus, and the console stands for all of them.
  logical(4) function fb_inquire_iofocus(unit)
    integer(4), intent(in) :: unit
    fb_inquire_iofocus = any(unit == [0, 5, 6])
  end function

  ! A format with $ in place of each backslash outside its strings.
  pure function fb_format(text) result(format)
    character(*), intent(in) :: text
    character(len(text)) :: format
    character :: quote
    integer :: at
    format = text
    quote = ' '
    do at = 1, len(text)
      if (quote /= ' ') then
        if (text(at:at) == quote) quote = ' '
      else if (scan(text(at:at), '''"') > 0) then
        quote = text(at:at)
      else if (text(at:at) == achar(92)) then
        format(at:at) = '$'
      end if
    end do
  end function

  ! Blanks mean nothing in a format.
  pure character(20) function fb_digits(number)
    integer(8), intent(in) :: number
    write (fb_digits, '(i0)') number
  end function

  logical(4) function eof_4(unit)
    integer(4), intent(in) :: unit
    character(11) :: form, access
    integer(8) :: bytes, position, record, length
    integer :: status
    inquire (unit, form=form, access=access, size=bytes)
    if (access == 'STREAM') then
      inquire (unit, pos=position)
      eof_4 = position > bytes
    else if (access == 'DIRECT') then
      inquire (unit, nextrec=record, recl=length)
      eof_4 = (record - 1)*length >= bytes
    else
      if (form == 'FORMATTED') then
        read (unit, '(a)', iostat=status) form
      else
        read (unit, iostat=status)
      end if
      if (status > 0) error stop 'EOF: the unit is not open for reading.'
      eof_4 = status < 0
      backspace (unit)
    end if
  end function

  logical(4) function eof_2(unit)
    integer(2), intent(in) :: unit
    eof_2 = eof_4(int(unit, 4))
  end function

  logical(4) function eof_8(unit)
    integer(8), intent(in) :: unit
    eof_8 = eof_4(int(unit, 4))
  end function

  subroutine fb_time(text)
    character(*), intent(out) :: text
    character(10) :: now
    call date_and_time(time=now)
    text = now(1:2)//':'//now(3:4)//':'//now(5:6)
  end subroutine

  ! DEC's generator: the seed times 69069 plus 1, in 32 bits, whose top 24 are the fraction.
  real(4) function ran_8(seed)
    integer(8), intent(inout) :: seed
    seed = modulo(modulo(seed, 2_8**32)*69069 + 1, 2_8**32)
    ran_8 = real(seed/256, 4)/2.0_4**24
    if (seed >= 2_8**31) seed = seed - 2_8**32
  end function

  real(4) function ran_4(seed)
    integer(4), intent(inout) :: seed
    integer(8) :: wide
    wide = seed
    ran_4 = ran_8(wide)
    seed = int(wide, 4)
  end function
end module
