/* A program with ranks or threads of its own keeps the cores busy already, so OpenBLAS gets no more unless the user says. */
#include <stdlib.h>

extern void openblas_set_num_threads(int) __attribute__((weak));
extern int omp_get_max_threads(void) __attribute__((weak));
extern void omp_set_num_threads(int) __attribute__((weak));

__attribute__((constructor)) static void limit_blas_threads(void) {
  if (!openblas_set_num_threads || getenv("OPENBLAS_NUM_THREADS")) return;
  /* An OpenBLAS that was built with OpenMP would pass the number on to the whole program. */
  int own = omp_get_max_threads ? omp_get_max_threads() : 0;
  openblas_set_num_threads(1);
  if (own > 0 && omp_set_num_threads) omp_set_num_threads(own);
}
