/* What happens to the windows when the program ends. */
#include "window.h"
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { YES_OR_NO = 4, ANSWER_YES = 6 };

static char *picture_folder;
static pid_t owner;

static void save(Canvas *canvas) {
  char *path, *draft;
  if (asprintf(&path, "%s/window-%d.png", picture_folder, canvas->pen.unit) < 0) return;
  /* Several MPI ranks may write one name. */
  if (asprintf(&draft, "%s.%d", path, (int)getpid()) < 0) return;
  cairo_t *context = fortran_build_cairo(canvas, canvas->pen.clip);
  errno = 0;
  if (cairo_surface_write_to_png(cairo_get_target(context), draft) != CAIRO_STATUS_SUCCESS || rename(draft, path) != 0) {
    fprintf(stderr, "The picture %s could not be written: %s. Set FORTRAN_GRAPHICS_DIR to another folder.\n", path, strerror(errno));
    unlink(draft);
  }
  cairo_destroy(context);
  free(path);
  free(draft);
}

static void save_all(void) {
  for (char *slash = picture_folder; (slash = strchr(slash + 1, '/')); *slash = '/') {
    *slash = '\0';
    mkdir(picture_folder, 0777);
  }
  mkdir(picture_folder, 0777);
  fortran_build_lock();
  for (Canvas *canvas = fortran_build_first_canvas(); canvas; canvas = canvas->next)
    if (!canvas->is_dialog) save(canvas);
  fortran_build_unlock();
}

static void at_exit(int status, void *unused) {
  (void)unused;
  if (getpid() != owner) return;
  if (picture_folder) save_all();
  int32_t exit_mode = fortran_build_exit_mode();
  if (!fortran_build_has_screen() || exit_mode == EXIT_AT_ONCE) return;
  char question[80];
  snprintf(question, sizeof question, "The program ended with status %d.\nClose its windows?", status);
  fortran_build_note_end();
  if (exit_mode == EXIT_PROMPT && fortran_build_message_box(question, program_invocation_short_name, YES_OR_NO) == ANSWER_YES) return;
  fortran_build_wait_for_close();
}

static sem_t interruption;
static volatile sig_atomic_t received_signal;

static void note_signal(int number) {
  received_signal = number;
  sem_post(&interruption);
}

/* An animation may run until it is interrupted. A handler cannot save its picture, so a thread does, and then lets the
   signal do what it would have done. */
static void *save_when_interrupted(void *unused) {
  while (sem_wait(&interruption) != 0) continue;
  save_all();
  kill(getpid(), received_signal);
  return unused;
}

static void watch_signals(void) {
  pthread_t thread;
  if (sem_init(&interruption, 0, 0) != 0 || pthread_create(&thread, NULL, save_when_interrupted, NULL) != 0) return;
  for (const int *number = (const int[]){SIGINT, SIGTERM, 0}; *number; number++) {
    struct sigaction usual;
    if (sigaction(*number, NULL, &usual) == 0 && usual.sa_handler == SIG_DFL)
      sigaction(*number, &(struct sigaction){.sa_handler = note_signal, .sa_flags = SA_RESETHAND | SA_RESTART}, NULL);
  }
}

static void prepare(void) {
  const char *named = getenv("FORTRAN_GRAPHICS_DIR");
  int is_named = named && *named;
  /* The program may change its folder later. */
  char *here = getcwd(NULL, 0);
  if (is_named && (*named == '/' || !here)) picture_folder = strdup(named);
  else if ((is_named || !fortran_build_has_screen()) && asprintf(&picture_folder, "%s/%s", here ? here : ".", is_named ? named : ".") < 0)
    picture_folder = NULL;
  free(here);
  owner = getpid();
  on_exit(at_exit, NULL);
  if (picture_folder) watch_signals();
  fortran_build_has_screen();
}

void fortran_build_prepare_ending(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, prepare);
}
