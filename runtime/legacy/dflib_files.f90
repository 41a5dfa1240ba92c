! DFLIB's routines for files and folders.
module fortran_build_dflib_files
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: commitqq, setfileaccessqq, setfiletimeqq, getfileinfoqq, getfileinfoqqi8

  integer(4), parameter, public :: DOLLAR$MAXPATH = 260, MAXPATH = 260
  integer(4), parameter, public :: FILE$FIRST = -1, FILE$LAST = -2, FILE$ERROR = -3, FILE$CURTIME = -1
  integer(4), parameter, public :: FILE$NORMAL = 0, FILE$READONLY = 1, FILE$HIDDEN = 2, FILE$SYSTEM = 4
  integer(4), parameter, public :: FILE$VOLUME = 8, FILE$DIR = 16, FILE$ARCHIVE = 32
  character, parameter, public :: FILE$CURDRIVE = ' '

  type, public :: FILE$INFO
    sequence
    integer(4) :: creation, lastwrite, lastaccess
    integer(4) :: length
    integer(4) :: permit
    character(255) :: name
  end type

  type, public :: FILE$INFOI8
    sequence
    integer(4) :: creation, lastwrite, lastaccess
    integer(8) :: length
    integer(4) :: permit
    character(255) :: name
  end type

  ! Laid out as in port_wildcards.c.
  type :: file_facts
    sequence
    integer(8) :: times(3), length, attributes
    character(255) :: name
  end type

  procedure(integer_of_text), public :: delfilesqq
  procedure(file_finder), public :: findfileqq
  procedure(integer_of_text_giving_text), public :: fullpathqq
  procedure(integer_giving_text), public :: getdrivedirqq
  procedure(path_splitter), public :: splitpathqq
  procedure(logical_of_text), public :: changedirqq, changedriveqq, makedirqq, deldirqq
  procedure(logical_of_texts), public :: renamefileqq

  interface commitqq; module procedure any_commitqq; end interface
  interface setfileaccessqq; module procedure any_setfileaccessqq; end interface
  interface setfiletimeqq; module procedure any_setfiletimeqq; end interface
  interface getfileinfoqq; module procedure any_getfileinfoqq, wide_getfileinfoqq; end interface
  interface getfileinfoqqi8; module procedure any_getfileinfoqqi8; end interface

contains

  logical(4) function any_commitqq(unit) result(outcome)
    class(*), intent(in) :: unit
    logical(4), external :: commitqq
    outcome = commitqq(int4_of(unit))
  end function

  logical(4) function any_setfileaccessqq(filename, access) result(outcome)
    character(*), intent(in) :: filename
    class(*), intent(in) :: access
    logical(4), external :: setfileaccessqq
    outcome = setfileaccessqq(filename, int4_of(access))
  end function

  logical(4) function any_setfiletimeqq(filename, timedate) result(outcome)
    character(*), intent(in) :: filename
    class(*), intent(in) :: timedate
    logical(4), external :: setfiletimeqq
    outcome = setfiletimeqq(filename, int4_of(timedate))
  end function

  integer(4) function any_getfileinfoqq(files, buffer, handle) result(outcome)
    character(*), intent(in) :: files
    type(FILE$INFO), intent(inout) :: buffer
    class(*), intent(inout) :: handle
    type(file_facts) :: facts
    outcome = next_file(files, facts, handle)
    if (outcome == 0) return
    buffer = FILE$INFO(int(facts%times(1), 4), int(facts%times(2), 4), int(facts%times(3), 4), &
      int(facts%length, 4), int(facts%attributes, 4), facts%name)
  end function

  integer(4) function any_getfileinfoqqi8(files, buffer, handle) result(outcome)
    character(*), intent(in) :: files
    type(FILE$INFOI8), intent(inout) :: buffer
    class(*), intent(inout) :: handle
    type(file_facts) :: facts
    outcome = next_file(files, facts, handle)
    if (outcome == 0) return
    buffer = FILE$INFOI8(int(facts%times(1), 4), int(facts%times(2), 4), int(facts%times(3), 4), &
      facts%length, int(facts%attributes, 4), facts%name)
  end function

  integer(4) function wide_getfileinfoqq(files, buffer, handle) result(outcome)
    character(*), intent(in) :: files
    type(FILE$INFOI8), intent(inout) :: buffer
    class(*), intent(inout) :: handle
    outcome = any_getfileinfoqqi8(files, buffer, handle)
  end function

  integer(4) function next_file(files, facts, handle) result(outcome)
    character(*), intent(in) :: files
    type(file_facts), intent(out) :: facts
    class(*), intent(inout) :: handle
    integer(8) :: search
    integer(4), external :: fortran_build_next_file
    search = int8_of(handle)
    outcome = fortran_build_next_file(files, facts, search)
    call store(handle, search)
  end function
end module
