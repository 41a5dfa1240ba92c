! The interfaces of the externals that take only strings, and so need no conversion of kinds.
module fortran_build_signatures
  implicit none

  abstract interface
    integer(4) function integer_value()
    end function

    real(4) function single_value()
    end function

    real(8) function double_value()
    end function

    logical(4) function logical_value()
    end function

    character function key_value()
    end function

    character(8) function clock_value()
    end function

    integer(4) function integer_of_text(string)
      character(*), intent(in) :: string
    end function

    integer(4) function integer_of_texts(first, second)
      character(*), intent(in) :: first, second
    end function

    integer(4) function integer_giving_text(buffer)
      character(*), intent(out) :: buffer
    end function

    integer(4) function integer_of_text_giving_text(name, buffer)
      character(*), intent(in) :: name
      character(*), intent(out) :: buffer
    end function

    logical(4) function logical_of_text(string)
      character(*), intent(in) :: string
    end function

    logical(4) function logical_of_texts(first, second)
      character(*), intent(in) :: first, second
    end function

    subroutine taking_text(string)
      character(*), intent(in) :: string
    end subroutine

    subroutine giving_text(buffer)
      character(*), intent(out) :: buffer
    end subroutine

    subroutine taking_and_giving_text(name, buffer)
      character(*), intent(in) :: name
      character(*), intent(out) :: buffer
    end subroutine

    integer(2) function program_runner(first, second)
      character(*), intent(in) :: first, second
    end function

    integer(4) function file_finder(filename, varname, pathbuf)
      character(*), intent(in) :: filename, varname
      character(*), intent(out) :: pathbuf
    end function

    integer(4) function path_splitter(path, drive, dir, name, ext)
      character(*), intent(in) :: path
      character(*), intent(out) :: drive, dir, name, ext
    end function
  end interface
end module
