!> One rank's band of rows of the unit square, and the operations on it that need the other ranks.
module slab
  use, intrinsic :: iso_fortran_env, only: wp => real64
  use mpi_f08
  implicit none
  private
  public :: wp, slab_t, new_slab

  type :: slab_t
    !> The square has n by n inner points, and this rank has rows first to last.
    integer :: n, first, last
    integer :: rank, below, above
  contains
    procedure :: exchange_edges
    procedure :: dot
    procedure, nopass :: largest
  end type slab_t

contains

  type(slab_t) function new_slab(n) result(new)
    integer, intent(in) :: n
    integer :: ranks
    call mpi_comm_size(mpi_comm_world, ranks)
    call mpi_comm_rank(mpi_comm_world, new%rank)
    if (ranks > n) error stop 'there are more ranks than rows'
    new%n = n
    new%first = new%rank * n / ranks + 1
    new%last = (new%rank + 1) * n / ranks
    new%below = merge(mpi_proc_null, new%rank - 1, new%rank == 0)
    new%above = merge(mpi_proc_null, new%rank + 1, new%rank == ranks - 1)
  end function new_slab

  subroutine exchange_edges(self, u)
    class(slab_t), intent(in) :: self
    real(wp), intent(inout) :: u(0:self%n + 1, self%first - 1:self%last + 1)
    call shift(u(:, self%last), self%above, u(:, self%first - 1), self%below)
    call shift(u(:, self%first), self%below, u(:, self%last + 1), self%above)
  end subroutine exchange_edges

  subroutine shift(sent, destination, received, source)
    real(wp), intent(in), contiguous :: sent(:)
    real(wp), intent(inout), contiguous :: received(:)
    integer, intent(in) :: destination, source
    call mpi_sendrecv(sent, size(sent), mpi_real8, destination, 0, received, size(received), mpi_real8, source, 0, &
                      mpi_comm_world, mpi_status_ignore)
  end subroutine shift

  real(wp) function dot(self, a, b)
    class(slab_t), intent(in) :: self
    real(wp), intent(in), dimension(0:self%n + 1, self%first - 1:self%last + 1) :: a, b
    real(wp) :: part
    integer :: j
    part = 0
    !$omp parallel do reduction(+:part)
    do j = self%first, self%last
      part = part + sum(a(1:self%n, j) * b(1:self%n, j))
    end do
    call mpi_allreduce(part, dot, 1, mpi_real8, mpi_sum, mpi_comm_world)
  end function dot

  real(wp) function largest(own)
    real(wp), intent(in) :: own
    call mpi_allreduce(own, largest, 1, mpi_real8, mpi_max, mpi_comm_world)
  end function largest
end module slab
