/* Takes a built program's place while a project's own tests run. It notes that the program was started, and then starts
   it in the way that this round of tests calls for: as it is, under an emulator, or from a package.

   src/own-build/divert.ts writes the orders over the marker below, in each copy. They are words that each end in a NUL:
     the file that lists started programs, the line to add to it, a folder of libraries or nothing,
     and then the command, in which the word "$0" stands for the name that the program was called by. */

#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_WORDS = 64 };

char orders[16384] = "fortran-build: the orders go here";

static char *after(char *word) { return word + strlen(word) + 1; }

int main(int argc, char **argv) {
  char *list = orders, *line = after(list), *libraries = after(line), *program = after(libraries);
  /* A rank on another machine may not see the list. */
  int descriptor = open(list, O_WRONLY | O_APPEND);
  if (descriptor >= 0 && (write(descriptor, line, strlen(line)) < 0 || close(descriptor) < 0)) perror(list);

  if (*libraries) {
    const char *others = getenv("LD_LIBRARY_PATH");
    if (others && *others && asprintf(&libraries, "%s:%s", libraries, others) < 0) return 126;
    setenv("LD_LIBRARY_PATH", libraries, 1);
  }
  char **command = calloc((size_t)argc + MOST_WORDS, sizeof *command), **end = command;
  if (!command) return 126;
  for (char *word = after(program); *word; word = after(word)) *end++ = strcmp(word, "$0") == 0 ? argv[0] : word;
  memcpy(end, argv + 1, (size_t)(argc - 1) * sizeof *command);
  execv(program, command);
  perror(program);
  return 126;
}
