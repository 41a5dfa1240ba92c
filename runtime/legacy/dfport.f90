! The Unix routines. The routines themselves are externals in the C files, and the modules only convert kinds. So a project's
! own routine of the same name wins, with or without a USE.
module dfport
  use fortran_build_arguments
  use fortran_build_dfport_files
  use fortran_build_dfport_functions
  use fortran_build_dfport_process
  use fortran_build_dfport_random, random => random_function
  use fortran_build_dfport_sorting
  use fortran_build_dfport_time
  use fortran_build_handlers, only: alarm => any_alarm, signal => any_signal
end module
