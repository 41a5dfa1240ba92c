program poisson
  use mpi_f08
  use slab, only: wp
  use solver, only: error_on_grid
  implicit none
  real(wp) :: error
  integer :: provided, rank, ranks

  call mpi_init_thread(mpi_thread_funneled, provided)
  call mpi_comm_rank(mpi_comm_world, rank)
  call mpi_comm_size(mpi_comm_world, ranks)
  error = error_on_grid(63)
  if (rank == 0) print '(a, i0, a, es9.2)', 'ranks ', ranks, ', largest error', error
  call mpi_finalize()
end program poisson
