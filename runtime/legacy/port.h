/* What the C files of the portability libraries share. Include it first. */
#define _GNU_SOURCE
#include <errno.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A routine that Fortran calls by its own name. It is weak, so that a project's routine or COMMON block of that name wins. */
#define EXTERNAL __attribute__((weak))

/* An INTEGER or LOGICAL result. It fills the register, so the caller may take it for any kind. */
typedef int64_t result;

/* Records why a routine failed, and returns that. */
int fortran_build_fail(int error);
int fortran_build_last_error(void);

/* Both end at a NUL or at the trailing blanks. The second also turns backslashes into slashes. */
char *fortran_build_text(char *copy, const char *text, size_t length);
char *fortran_build_path(char *copy, const char *text, size_t length);

/* Copies into a Fortran string and pads it. Returns the length of all of `text`. */
size_t fortran_build_assign(char *target, size_t length, const char *text);

/* A Fortran string as a C string, which lasts until the calling function returns. */
#define TEXT(name) fortran_build_text(alloca(name##_length + 1), name, name##_length)
#define PATH(name) fortran_build_path(alloca(name##_length + 1), name, name##_length)
#define ASSIGN(name, text) fortran_build_assign(name, name##_length, text)

/* 0, or the error number of a system call that returned `status`. */
static inline int error_of(long status) { return status < 0 ? fortran_build_fail(errno) : 0; }

static inline int false_because(int error) {
  fortran_build_fail(error);
  return 0;
}
