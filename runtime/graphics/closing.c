/* Closing a window ends the program, or lets one go that has ended already. */
#include "window.h"
#include <pthread.h>
#include <unistd.h>

enum { RUNNING, ENDED, CLOSED };

static int32_t exit_mode = EXIT_PROMPT;
static int state = RUNNING;

int32_t fortran_build_exit_mode(void) { return exit_mode; }
void fortran_build_note_end(void) { __atomic_store_n(&state, ENDED, __ATOMIC_SEQ_CST); }

void fortran_build_wait_for_close(void) {
  while (__atomic_load_n(&state, __ATOMIC_SEQ_CST) == ENDED) usleep(20000);
}

_Noreturn void fortran_build_close(int status) {
  /* If the program has ended already, it is waiting for this, and keeps its own status. */
  if (__atomic_exchange_n(&state, CLOSED, __ATOMIC_SEQ_CST) != RUNNING) pthread_exit(NULL);
  exit_mode = EXIT_AT_ONCE;
  exit(status);
}

/* A mode of 0 only asks. */
int32_t fortran_build_exit_mode_(const int32_t *mode) { return exit_mode = *mode ? *mode : exit_mode; }
