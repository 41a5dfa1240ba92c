/* Open MPI's settings for a program that is linked with OpenCoarrays. The user's own values win. */
#include <stdlib.h>

/* It runs before the constructors that register static coarrays, which start MPI. */
__attribute__((constructor(101))) static void prepare_images(void) {
  /* Debian turns off the one kind of window that works for a lone image, and in a container. */
  setenv("OMPI_MCA_osc", "^ucx", 0);
  /* Started without a launcher, the program then needs no daemon and no remote shell. */
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
}
