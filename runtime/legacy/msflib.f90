! PowerStation's name for DFLIB.
module msflib
  use dflib
end module
