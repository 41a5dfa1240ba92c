module kinds
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  private

  integer, parameter, public :: wp = real64
  real(wp), parameter, public :: pi = acos(-1.0_wp)
end module kinds
