! Says how many ranks answered. A launcher from another MPI starts N worlds of one rank, and every test would pass.
program mpi_check
  implicit none
  include 'mpif.h'
  integer :: rank, answered, status

  call mpi_init(status)
  call mpi_comm_rank(mpi_comm_world, rank, status)
  call mpi_allreduce(1, answered, 1, mpi_integer, mpi_sum, mpi_comm_world, status)
  if (rank == 0) print '(a, i0)', 'world of ', answered
  call mpi_finalize(status)
end program mpi_check
