! DFPORT's random numbers.
module fortran_build_dfport_random
  use fortran_build_kinds
  use fortran_build_signatures
  implicit none
  private
  public :: rand, rand2, drand, drandm, irand, irand2, irandm, srand, srand1, srand2, ran
  public :: random_function

  procedure(integer_value), public :: irand1
  procedure(single_value), public :: rand1

  interface rand; module procedure any_rand, next_rand; end interface
  interface rand2; module procedure any_rand2; end interface
  interface drand; module procedure any_drand; end interface
  interface drandm; module procedure any_drandm; end interface
  interface irand; module procedure any_irand, next_irand; end interface
  interface irand2; module procedure any_irand2; end interface
  interface irandm; module procedure any_irandm, next_irandm; end interface
  interface srand; module procedure any_srand; end interface
  interface srand1; module procedure any_srand1; end interface
  interface srand2; module procedure any_srand2; end interface
  interface ran; module procedure any_ran; end interface

contains

  real(4) function any_rand(iflag) result(outcome)
    class(*), intent(in) :: iflag
    real(4), external :: rand
    outcome = rand(int4_of(iflag))
  end function

  real(4) function next_rand() result(outcome)
    real(4), external :: rand
    outcome = rand(0_4)
  end function

  real(4) function any_rand2(iflag) result(outcome)
    class(*), intent(in) :: iflag
    real(4), external :: rand2
    outcome = rand2(int4_of(iflag))
  end function

  real(4) function random_function(iflag) result(outcome)
    class(*), intent(in) :: iflag
    real(4), external :: random
    outcome = random(int4_of(iflag))
  end function

  real(8) function any_drand(iflag) result(outcome)
    class(*), intent(in) :: iflag
    real(8), external :: drand
    outcome = drand(int4_of(iflag))
  end function

  real(8) function any_drandm(iflag) result(outcome)
    class(*), intent(in) :: iflag
    real(8), external :: drandm
    outcome = drandm(int4_of(iflag))
  end function

  integer(4) function any_irand(iflag) result(outcome)
    class(*), intent(in) :: iflag
    integer(4), external :: irand
    outcome = irand(int4_of(iflag))
  end function

  integer(4) function next_irand() result(outcome)
    outcome = irand1()
  end function

  integer(4) function any_irand2(iflag) result(outcome)
    class(*), intent(in) :: iflag
    integer(4), external :: irand2
    outcome = irand2(int4_of(iflag))
  end function

  integer(4) function any_irandm(iflag) result(outcome)
    class(*), intent(in) :: iflag
    integer(4), external :: irandm
    outcome = irandm(int4_of(iflag))
  end function

  integer(4) function next_irandm() result(outcome)
    outcome = irand1()
  end function

  subroutine any_srand(iseed)
    class(*), intent(in) :: iseed
    external :: srand
    select type (iseed)
    type is (real(4)); call any_srand2(iseed)
    type is (real(8)); call any_srand2(iseed)
    class default; call srand(int4_of(iseed))
    end select
  end subroutine

  subroutine any_srand1(iseed)
    class(*), intent(in) :: iseed
    external :: srand1
    call srand1(int4_of(iseed))
  end subroutine

  subroutine any_srand2(rseed)
    class(*), intent(in) :: rseed
    external :: srand2
    call srand2(real(real8_of(rseed), 4))
  end subroutine

  ! The VAX generator, whose whole state is the caller's seed.
  real(4) function any_ran(iseed) result(outcome)
    class(*), intent(inout) :: iseed
    integer(8) :: state
    state = modulo(69069 * modulo(int8_of(iseed), 2_8**32) + 1, 2_8**32)
    call store(iseed, merge(state - 2_8**32, state, state > huge(0_4)))
    outcome = real(state / 256, 4) / 2.0**24
  end function
end module
