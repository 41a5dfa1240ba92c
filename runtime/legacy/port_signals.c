/* Signals and alarms. */
#include "port.h"
#include <signal.h>
#include <unistd.h>

typedef void fortran_handler(const int64_t *number);

struct action {
  struct sigaction system;
  fortran_handler *procedure;
};

/* An address does not fit SIGNAL's INTEGER(4) result, so an action is known by a ticket: FIRST_TICKET plus its place in `saved`. */
enum { DEFAULT = 0, IGNORE = 1, FIRST_TICKET = 0x10000, MOST_SAVED = 1024 };
static struct action saved[MOST_SAVED];
static int saved_count;
static fortran_handler *volatile procedures[NSIG];
static int has_set_floating_point;

static void deliver(int number) {
  int interrupted = errno;
  /* The low bytes come first, so the handler may declare any kind. */
  int64_t argument = number;
  procedures[number](&argument);
  errno = interrupted;
}

static struct action action_of(void (*handler)(int), fortran_handler *procedure) {
  return (struct action){{.sa_handler = handler, .sa_flags = SA_RESTART}, procedure};
}

static int install(int number, struct action action) {
  if (action.procedure) procedures[number] = action.procedure;
  return error_of(sigaction(number, &action.system, NULL));
}

/* gfortran gives every fatal signal one handler that prints a backtrace. To the program, that is the default action. */
static int is_backtrace(void (*handler)(int)) {
  struct sigaction first, second;
  sigaction(SIGXFSZ, NULL, &first);
  sigaction(SIGSYS, NULL, &second);
  return handler != deliver && handler == first.sa_handler && handler == second.sa_handler;
}

/* Returns -1 if there is no room for another. */
static int ticket_for(int number, struct sigaction current) {
  void (*handler)(int) = current.sa_handler;
  if (handler == SIG_IGN) return IGNORE;
  /* Programs expect SIGFPE, and no other signal, to start with a handler. */
  int is_initial = number == SIGFPE && !has_set_floating_point;
  if (!is_initial && (handler == SIG_DFL || is_backtrace(handler))) return DEFAULT;

  fortran_handler *procedure = handler == deliver ? procedures[number] : NULL;
  int place = 0;
  while (place < saved_count && (saved[place].system.sa_handler != handler || saved[place].procedure != procedure)) place++;
  if (place == MOST_SAVED) return -1;
  if (place == saved_count) saved[saved_count++] = (struct action){current, procedure};
  return FIRST_TICKET + place;
}

EXTERNAL result signal_(const int32_t *number, fortran_handler *procedure, const int32_t *flag) {
  struct sigaction current;
  int is_ticket = *flag >= FIRST_TICKET && *flag < FIRST_TICKET + saved_count;
  if ((*flag > IGNORE && !is_ticket) || sigaction(*number, NULL, &current) < 0) return -fortran_build_fail(EINVAL);
  int previous = ticket_for(*number, current);
  if (previous < 0) return -fortran_build_fail(ENOMEM);

  struct action wanted = is_ticket   ? saved[*flag - FIRST_TICKET]
                         : *flag < 0 ? action_of(deliver, procedure)
                                     : action_of(*flag == IGNORE ? SIG_IGN : SIG_DFL, NULL);
  if (install(*number, wanted)) return -1;
  if (*number == SIGFPE) has_set_floating_point = 1;
  return previous;
}

/* Its handlers are C routines, which take the number by value. */
EXTERNAL result signalqq_(const int32_t *number, void (*handler)(int)) {
  void (*previous)(int) = signal(*number, handler);
  if (previous == SIG_ERR) return error_of(-1), -1;
  return is_backtrace(previous) ? DEFAULT : (intptr_t)previous;
}

EXTERNAL result raiseqq_(const int32_t *number) { return raise(*number) ? fortran_build_fail(errno) : 0; }

EXTERNAL result kill_(const int32_t *process, const int32_t *number) {
  /* Windows programs pass 0 to signal themselves. Here it would reach the whole job, with the shell that started it. */
  return error_of(kill(*process == 0 ? getpid() : *process, *number)) ? -1 : 0;
}

EXTERNAL result alarm_(const int32_t *seconds, fortran_handler *procedure) {
  if (*seconds < 0) return fortran_build_fail(EINVAL), -1;
  if (*seconds > 0) install(SIGALRM, action_of(deliver, procedure));
  return alarm(*seconds);
}
