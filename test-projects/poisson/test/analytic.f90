!> The solution is close to the exact one, and four times closer on a grid twice as fine.
program analytic
  use mpi_f08
  use slab, only: wp
  use solver, only: error_on_grid
  implicit none
  real(wp) :: coarse, fine
  integer :: provided, rank

  call mpi_init_thread(mpi_thread_funneled, provided)
  call mpi_comm_rank(mpi_comm_world, rank)
  coarse = error_on_grid(15)
  fine = error_on_grid(31)
  if (rank == 0) print '(a, 2es16.8)', 'errors', coarse, fine
  if (.not. (fine < 1e-4_wp .and. abs(coarse / fine - 4) < 0.1_wp)) error stop 'the solution is wrong'
  call mpi_finalize()
end program analytic
