! DFPORT's QSORT, for each kind that a comparison may return.
module fortran_build_dfport_sorting
  use, intrinsic :: iso_c_binding
  use fortran_build_kinds
  implicit none
  private
  public :: qsort

  interface
    subroutine fortran_build_sort(array, count, size, compare, result_kind) bind(c)
      import
      type(c_ptr), value :: array
      integer(c_int64_t), value :: count, size
      type(c_funptr), value :: compare
      integer(c_int32_t), value :: result_kind
    end subroutine
  end interface

  interface qsort; module procedure qsort_by_integer2, qsort_by_integer4, qsort_by_integer8; end interface

contains

  subroutine qsort_by_integer2(array, len, isize, compar)
    type(*), target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DIR$ IGNORE_TKR array
    class(*), intent(in) :: len, isize
    integer(2), external :: compar
    integer(1), pointer :: first
    external :: qsort
    if (int8_of(len) == 0) return
    call c_f_pointer(c_loc(array), first)
    call qsort(first, int4_of(len), int4_of(isize), compar)
  end subroutine

  subroutine qsort_by_integer4(array, len, isize, compar)
    type(*), target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DIR$ IGNORE_TKR array
    class(*), intent(in) :: len, isize
    integer(4), external :: compar
    call fortran_build_sort(c_loc(array), int8_of(len), int8_of(isize), c_funloc(compar), 4)
  end subroutine

  subroutine qsort_by_integer8(array, len, isize, compar)
    type(*), target :: array(*)
    !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
    !DIR$ IGNORE_TKR array
    class(*), intent(in) :: len, isize
    integer(8), external :: compar
    call fortran_build_sort(c_loc(array), int8_of(len), int8_of(isize), c_funloc(compar), 8)
  end subroutine
end module
