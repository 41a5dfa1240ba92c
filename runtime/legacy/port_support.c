/* Strings, and the number of the last error. */
#include "port.h"
#include <stdio.h>

/* Kept apart from errno, which any Fortran I/O statement may change before the program asks. */
static _Thread_local int last_error;

int fortran_build_fail(int error) { return errno = last_error = error; }

int fortran_build_last_error(void) { return last_error ? last_error : errno; }

char *fortran_build_text(char *copy, const char *text, size_t length) {
  length = strnlen(text, length);
  while (length > 0 && text[length - 1] == ' ') length--;
  memcpy(copy, text, length);
  copy[length] = '\0';
  return copy;
}

char *fortran_build_path(char *copy, const char *text, size_t length) {
  for (char *at = fortran_build_text(copy, text, length); *at; at++)
    if (*at == '\\') *at = '/';
  return copy;
}

size_t fortran_build_assign(char *target, size_t length, const char *text) {
  size_t whole = strlen(text), kept = whole < length ? whole : length;
  memcpy(target, text, kept);
  memset(target + kept, ' ', length - kept);
  return whole;
}

EXTERNAL result ierrno_(void) { return fortran_build_last_error(); }

EXTERNAL result getlasterrorqq_(void) { return last_error; }

EXTERNAL void gerror_(char *message, size_t message_length) { ASSIGN(message, strerror(fortran_build_last_error())); }

EXTERNAL void perror_(const char *prefix, size_t prefix_length) {
  errno = fortran_build_last_error();
  perror(TEXT(prefix));
}

EXTERNAL result lnblnk_(const char *text, size_t length) {
  while (length > 0 && text[length - 1] == ' ') length--;
  return length;
}

EXTERNAL result rindex_(const char *text, const char *part, size_t text_length, size_t part_length) {
  for (result start = (result)text_length - (result)part_length; start >= 0; start--)
    if (memcmp(text + start, part, part_length) == 0) return start + 1;
  return 0;
}
