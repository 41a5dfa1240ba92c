/* The process, its environment, its memory and its children. */
#include "port.h"
#include <pwd.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int32_t fortran_build_argument_count_(void);
void fortran_build_argument_(const int32_t *position, char *value, size_t value_length);

EXTERNAL void abort_(void) { abort(); }
EXTERNAL void exit_(const int32_t *status) { exit(*status); }

EXTERNAL result getpid_(void) { return getpid(); }
EXTERNAL result getuid_(void) { return getuid(); }
EXTERNAL result getgid_(void) { return getgid(); }

EXTERNAL void getlog_(char *name, size_t name_length) {
  const char *login = getlogin();
  /* Batch jobs and containers have no login. */
  struct passwd *user = login ? NULL : getpwuid(getuid());
  ASSIGN(name, login ? login : user ? user->pw_name : "");
}

static int host_name(char *name, size_t name_length) {
  char host[HOST_NAME_MAX + 1] = "";
  int error = error_of(gethostname(host, sizeof host));
  return ASSIGN(name, host) > name_length ? fortran_build_fail(ENAMETOOLONG) : error;
}

EXTERNAL result hostnm_(char *name, size_t name_length) { return host_name(name, name_length); }
EXTERNAL result hostnam_(char *name, size_t name_length) { return host_name(name, name_length); }

EXTERNAL result iargc_(void) { return fortran_build_argument_count_(); }
EXTERNAL result nargs_(void) { return fortran_build_argument_count_() + 1; }

EXTERNAL void getarg_(const int32_t *position, char *value, size_t value_length) {
  fortran_build_argument_(position, value, value_length);
}

static size_t get_variable(const char *name, char *value, size_t value_length) {
  const char *found = getenv(name);
  return ASSIGN(value, found ? found : "");
}

EXTERNAL void getenv_(const char *name, char *value, size_t name_length, size_t value_length) {
  get_variable(TEXT(name), value, value_length);
}

EXTERNAL result getenvqq_(const char *name, char *value, size_t name_length, size_t value_length) {
  return get_variable(TEXT(name), value, value_length);
}

static int set_variable(char *setting) {
  char *equals = strchr(setting, '=');
  if (!equals) return fortran_build_fail(EINVAL);
  *equals = '\0';
  return error_of(setenv(setting, equals + 1, 1));
}

EXTERNAL result putenv_(const char *setting, size_t setting_length) { return set_variable(TEXT(setting)); }
EXTERNAL result setenvqq_(const char *setting, size_t setting_length) { return !set_variable(TEXT(setting)); }

/* The exit status as a shell reports it, or -1. */
static int run(const char *command) {
  int status = system(command);
  if (error_of(status)) return -1;
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

EXTERNAL result system_(const char *command, size_t command_length) { return run(TEXT(command)); }
EXTERNAL result systemqq_(const char *command, size_t command_length) { return run(TEXT(command)) == 0; }

EXTERNAL result runqq_(const char *program, const char *arguments, size_t program_length, size_t arguments_length) {
  enum { NOT_EXECUTABLE = 126, NOT_FOUND = 127 };
  const char *file = PATH(program);
  char *command = alloca(4 * program_length + arguments_length + 16), *end = command;
  /* Windows looks in the working folder first. */
  end = stpcpy(end, !strchr(file, '/') && access(file, X_OK) == 0 ? "'./" : "'");
  for (; *file; file++) end = *file == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, file, 1);
  strcpy(stpcpy(end, "' "), TEXT(arguments));

  int status = run(command);
  if (status != NOT_EXECUTABLE && status != NOT_FOUND) return status;
  fortran_build_fail(status == NOT_FOUND ? ENOENT : ENOEXEC);
  return -1;
}

EXTERNAL result wait_(int32_t *status) {
  pid_t child = wait(status);
  return child < 0 ? -fortran_build_fail(errno) : child;
}

EXTERNAL result loc_(const void *object) { return (intptr_t)object; }

result fortran_build_allocate(int64_t size) {
  void *block = size < 0 ? NULL : malloc(size);
  return block ? (intptr_t)block : false_because(ENOMEM);
}

EXTERNAL result malloc_(const int32_t *size) { return fortran_build_allocate(*size); }
EXTERNAL void free_(void *const *address) { free(*address); }
