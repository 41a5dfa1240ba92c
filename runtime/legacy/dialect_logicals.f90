! Written by "npm run reference" from scripts/logicals-module.js.
! Logicals and integers mixed as DEC had them: true is -1, and an odd number is true.
module fortran_build_logicals
  implicit none
  private
  public :: assignment(=), operator(==), operator(/=), fb_truth

  interface assignment(=)
    module procedure integer_1_from_1
    module procedure integer_1_from_2
    module procedure integer_1_from_4
    module procedure integer_1_from_8
    module procedure integer_2_from_1
    module procedure integer_2_from_2
    module procedure integer_2_from_4
    module procedure integer_2_from_8
    module procedure integer_4_from_1
    module procedure integer_4_from_2
    module procedure integer_4_from_4
    module procedure integer_4_from_8
    module procedure integer_8_from_1
    module procedure integer_8_from_2
    module procedure integer_8_from_4
    module procedure integer_8_from_8
    module procedure logical_1_from_1
    module procedure logical_1_from_2
    module procedure logical_1_from_4
    module procedure logical_1_from_8
    module procedure logical_2_from_1
    module procedure logical_2_from_2
    module procedure logical_2_from_4
    module procedure logical_2_from_8
    module procedure logical_4_from_1
    module procedure logical_4_from_2
    module procedure logical_4_from_4
    module procedure logical_4_from_8
    module procedure logical_8_from_1
    module procedure logical_8_from_2
    module procedure logical_8_from_4
    module procedure logical_8_from_8
  end interface

  interface operator(==)
    module procedure equal_0
    module procedure equal_1
    module procedure equal_2
    module procedure equal_3
    module procedure equal_4
    module procedure equal_5
    module procedure equal_6
    module procedure equal_7
    module procedure equal_8
    module procedure equal_9
    module procedure equal_10
    module procedure equal_11
    module procedure equal_12
    module procedure equal_13
    module procedure equal_14
    module procedure equal_15
    module procedure equal_16
    module procedure equal_17
  end interface

  interface operator(/=)
    module procedure unequal_0
    module procedure unequal_1
    module procedure unequal_2
    module procedure unequal_3
    module procedure unequal_4
    module procedure unequal_5
    module procedure unequal_6
    module procedure unequal_7
    module procedure unequal_8
    module procedure unequal_9
    module procedure unequal_10
    module procedure unequal_11
    module procedure unequal_12
    module procedure unequal_13
    module procedure unequal_14
    module procedure unequal_15
    module procedure unequal_16
    module procedure unequal_17
  end interface

  interface fb_truth
    module procedure truth_of_logical_1
    module procedure truth_of_logical_2
    module procedure truth_of_logical_4
    module procedure truth_of_logical_8
    module procedure truth_of_integer_1
    module procedure truth_of_integer_2
    module procedure truth_of_integer_4
    module procedure truth_of_integer_8
  end interface

contains

  elemental subroutine integer_1_from_1(a, b)
    integer(1), intent(out) :: a
    logical(1), intent(in) :: b
    a = merge(-1_1, 0_1, b)
  end subroutine

  elemental subroutine integer_1_from_2(a, b)
    integer(1), intent(out) :: a
    logical(2), intent(in) :: b
    a = merge(-1_1, 0_1, b)
  end subroutine

  elemental subroutine integer_1_from_4(a, b)
    integer(1), intent(out) :: a
    logical(4), intent(in) :: b
    a = merge(-1_1, 0_1, b)
  end subroutine

  elemental subroutine integer_1_from_8(a, b)
    integer(1), intent(out) :: a
    logical(8), intent(in) :: b
    a = merge(-1_1, 0_1, b)
  end subroutine

  elemental subroutine integer_2_from_1(a, b)
    integer(2), intent(out) :: a
    logical(1), intent(in) :: b
    a = merge(-1_2, 0_2, b)
  end subroutine

  elemental subroutine integer_2_from_2(a, b)
    integer(2), intent(out) :: a
    logical(2), intent(in) :: b
    a = merge(-1_2, 0_2, b)
  end subroutine

  elemental subroutine integer_2_from_4(a, b)
    integer(2), intent(out) :: a
    logical(4), intent(in) :: b
    a = merge(-1_2, 0_2, b)
  end subroutine

  elemental subroutine integer_2_from_8(a, b)
    integer(2), intent(out) :: a
    logical(8), intent(in) :: b
    a = merge(-1_2, 0_2, b)
  end subroutine

  elemental subroutine integer_4_from_1(a, b)
    integer(4), intent(out) :: a
    logical(1), intent(in) :: b
    a = merge(-1_4, 0_4, b)
  end subroutine

  elemental subroutine integer_4_from_2(a, b)
    integer(4), intent(out) :: a
    logical(2), intent(in) :: b
    a = merge(-1_4, 0_4, b)
  end subroutine

  elemental subroutine integer_4_from_4(a, b)
    integer(4), intent(out) :: a
    logical(4), intent(in) :: b
    a = merge(-1_4, 0_4, b)
  end subroutine

  elemental subroutine integer_4_from_8(a, b)
    integer(4), intent(out) :: a
    logical(8), intent(in) :: b
    a = merge(-1_4, 0_4, b)
  end subroutine

  elemental subroutine integer_8_from_1(a, b)
    integer(8), intent(out) :: a
    logical(1), intent(in) :: b
    a = merge(-1_8, 0_8, b)
  end subroutine

  elemental subroutine integer_8_from_2(a, b)
    integer(8), intent(out) :: a
    logical(2), intent(in) :: b
    a = merge(-1_8, 0_8, b)
  end subroutine

  elemental subroutine integer_8_from_4(a, b)
    integer(8), intent(out) :: a
    logical(4), intent(in) :: b
    a = merge(-1_8, 0_8, b)
  end subroutine

  elemental subroutine integer_8_from_8(a, b)
    integer(8), intent(out) :: a
    logical(8), intent(in) :: b
    a = merge(-1_8, 0_8, b)
  end subroutine

  elemental subroutine logical_1_from_1(a, b)
    logical(1), intent(out) :: a
    integer(1), intent(in) :: b
    a = logical(btest(b, 0), 1)
  end subroutine

  elemental subroutine logical_1_from_2(a, b)
    logical(1), intent(out) :: a
    integer(2), intent(in) :: b
    a = logical(btest(b, 0), 1)
  end subroutine

  elemental subroutine logical_1_from_4(a, b)
    logical(1), intent(out) :: a
    integer(4), intent(in) :: b
    a = logical(btest(b, 0), 1)
  end subroutine

  elemental subroutine logical_1_from_8(a, b)
    logical(1), intent(out) :: a
    integer(8), intent(in) :: b
    a = logical(btest(b, 0), 1)
  end subroutine

  elemental subroutine logical_2_from_1(a, b)
    logical(2), intent(out) :: a
    integer(1), intent(in) :: b
    a = logical(btest(b, 0), 2)
  end subroutine

  elemental subroutine logical_2_from_2(a, b)
    logical(2), intent(out) :: a
    integer(2), intent(in) :: b
    a = logical(btest(b, 0), 2)
  end subroutine

  elemental subroutine logical_2_from_4(a, b)
    logical(2), intent(out) :: a
    integer(4), intent(in) :: b
    a = logical(btest(b, 0), 2)
  end subroutine

  elemental subroutine logical_2_from_8(a, b)
    logical(2), intent(out) :: a
    integer(8), intent(in) :: b
    a = logical(btest(b, 0), 2)
  end subroutine

  elemental subroutine logical_4_from_1(a, b)
    logical(4), intent(out) :: a
    integer(1), intent(in) :: b
    a = logical(btest(b, 0), 4)
  end subroutine

  elemental subroutine logical_4_from_2(a, b)
    logical(4), intent(out) :: a
    integer(2), intent(in) :: b
    a = logical(btest(b, 0), 4)
  end subroutine

  elemental subroutine logical_4_from_4(a, b)
    logical(4), intent(out) :: a
    integer(4), intent(in) :: b
    a = logical(btest(b, 0), 4)
  end subroutine

  elemental subroutine logical_4_from_8(a, b)
    logical(4), intent(out) :: a
    integer(8), intent(in) :: b
    a = logical(btest(b, 0), 4)
  end subroutine

  elemental subroutine logical_8_from_1(a, b)
    logical(8), intent(out) :: a
    integer(1), intent(in) :: b
    a = logical(btest(b, 0), 8)
  end subroutine

  elemental subroutine logical_8_from_2(a, b)
    logical(8), intent(out) :: a
    integer(2), intent(in) :: b
    a = logical(btest(b, 0), 8)
  end subroutine

  elemental subroutine logical_8_from_4(a, b)
    logical(8), intent(out) :: a
    integer(4), intent(in) :: b
    a = logical(btest(b, 0), 8)
  end subroutine

  elemental subroutine logical_8_from_8(a, b)
    logical(8), intent(out) :: a
    integer(8), intent(in) :: b
    a = logical(btest(b, 0), 8)
  end subroutine

  elemental logical(4) function equal_0(a, b)
    logical(1), intent(in) :: a
    logical(1), intent(in) :: b
    equal_0 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_1(a, b)
    logical(1), intent(in) :: a
    logical(2), intent(in) :: b
    equal_1 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_2(a, b)
    logical(1), intent(in) :: a
    logical(4), intent(in) :: b
    equal_2 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_3(a, b)
    logical(1), intent(in) :: a
    logical(8), intent(in) :: b
    equal_3 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_4(a, b)
    logical(2), intent(in) :: a
    logical(1), intent(in) :: b
    equal_4 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_5(a, b)
    logical(2), intent(in) :: a
    logical(2), intent(in) :: b
    equal_5 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_6(a, b)
    logical(2), intent(in) :: a
    logical(4), intent(in) :: b
    equal_6 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_7(a, b)
    logical(2), intent(in) :: a
    logical(8), intent(in) :: b
    equal_7 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_8(a, b)
    logical(4), intent(in) :: a
    logical(1), intent(in) :: b
    equal_8 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_9(a, b)
    logical(4), intent(in) :: a
    logical(2), intent(in) :: b
    equal_9 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_10(a, b)
    logical(4), intent(in) :: a
    logical(4), intent(in) :: b
    equal_10 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_11(a, b)
    logical(4), intent(in) :: a
    logical(8), intent(in) :: b
    equal_11 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_12(a, b)
    logical(8), intent(in) :: a
    logical(1), intent(in) :: b
    equal_12 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_13(a, b)
    logical(8), intent(in) :: a
    logical(2), intent(in) :: b
    equal_13 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_14(a, b)
    logical(8), intent(in) :: a
    logical(4), intent(in) :: b
    equal_14 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_15(a, b)
    logical(8), intent(in) :: a
    logical(8), intent(in) :: b
    equal_15 = logical(a .eqv. b, 4)
  end function

  elemental logical(4) function equal_16(a, b)
    logical(4), intent(in) :: a
    integer(4), intent(in) :: b
    equal_16 = logical(merge(-1, 0, a) == b, 4)
  end function

  elemental logical(4) function equal_17(a, b)
    integer(4), intent(in) :: a
    logical(4), intent(in) :: b
    equal_17 = logical(a == merge(-1, 0, b), 4)
  end function

  elemental logical(4) function unequal_0(a, b)
    logical(1), intent(in) :: a
    logical(1), intent(in) :: b
    unequal_0 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_1(a, b)
    logical(1), intent(in) :: a
    logical(2), intent(in) :: b
    unequal_1 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_2(a, b)
    logical(1), intent(in) :: a
    logical(4), intent(in) :: b
    unequal_2 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_3(a, b)
    logical(1), intent(in) :: a
    logical(8), intent(in) :: b
    unequal_3 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_4(a, b)
    logical(2), intent(in) :: a
    logical(1), intent(in) :: b
    unequal_4 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_5(a, b)
    logical(2), intent(in) :: a
    logical(2), intent(in) :: b
    unequal_5 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_6(a, b)
    logical(2), intent(in) :: a
    logical(4), intent(in) :: b
    unequal_6 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_7(a, b)
    logical(2), intent(in) :: a
    logical(8), intent(in) :: b
    unequal_7 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_8(a, b)
    logical(4), intent(in) :: a
    logical(1), intent(in) :: b
    unequal_8 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_9(a, b)
    logical(4), intent(in) :: a
    logical(2), intent(in) :: b
    unequal_9 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_10(a, b)
    logical(4), intent(in) :: a
    logical(4), intent(in) :: b
    unequal_10 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_11(a, b)
    logical(4), intent(in) :: a
    logical(8), intent(in) :: b
    unequal_11 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_12(a, b)
    logical(8), intent(in) :: a
    logical(1), intent(in) :: b
    unequal_12 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_13(a, b)
    logical(8), intent(in) :: a
    logical(2), intent(in) :: b
    unequal_13 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_14(a, b)
    logical(8), intent(in) :: a
    logical(4), intent(in) :: b
    unequal_14 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_15(a, b)
    logical(8), intent(in) :: a
    logical(8), intent(in) :: b
    unequal_15 = logical(a .neqv. b, 4)
  end function

  elemental logical(4) function unequal_16(a, b)
    logical(4), intent(in) :: a
    integer(4), intent(in) :: b
    unequal_16 = logical(merge(-1, 0, a) /= b, 4)
  end function

  elemental logical(4) function unequal_17(a, b)
    integer(4), intent(in) :: a
    logical(4), intent(in) :: b
    unequal_17 = logical(a /= merge(-1, 0, b), 4)
  end function

  elemental logical(4) function truth_of_logical_1(a)
    logical(1), intent(in) :: a
    truth_of_logical_1 = logical(a, 4)
  end function

  elemental logical(4) function truth_of_logical_2(a)
    logical(2), intent(in) :: a
    truth_of_logical_2 = logical(a, 4)
  end function

  elemental logical(4) function truth_of_logical_4(a)
    logical(4), intent(in) :: a
    truth_of_logical_4 = logical(a, 4)
  end function

  elemental logical(4) function truth_of_logical_8(a)
    logical(8), intent(in) :: a
    truth_of_logical_8 = logical(a, 4)
  end function

  elemental logical(4) function truth_of_integer_1(a)
    integer(1), intent(in) :: a
    truth_of_integer_1 = btest(a, 0)
  end function

  elemental logical(4) function truth_of_integer_2(a)
    integer(2), intent(in) :: a
    truth_of_integer_2 = btest(a, 0)
  end function

  elemental logical(4) function truth_of_integer_4(a)
    integer(4), intent(in) :: a
    truth_of_integer_4 = btest(a, 0)
  end function

  elemental logical(4) function truth_of_integer_8(a)
    integer(8), intent(in) :: a
    truth_of_integer_8 = btest(a, 0)
  end function
end module
