! IFPORT's name before version 8 of Intel's compiler.
module iflport
  use ifport
end module
