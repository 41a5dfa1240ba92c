/* Stands in for a compiler, under that compiler's name. It hands its command line to the fortran-build that started the
   build, and does as it is told. It is native, because a build starts it for every file, and Node would take longer to
   start than most files take to compile.

   A message is a 32-bit length, and then words that each end in a NUL. src/stand-in/server.ts is the other side. */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *name;
static int server;

static _Noreturn void fail(const char *what) {
  fprintf(stderr, "%s (fortran-build's stand-in): %s: %s\n", name, what, strerror(errno));
  _exit(1);
}

static void transfer(void *bytes, size_t size, int is_sending) {
  for (char *at = bytes; size > 0;) {
    ssize_t done = is_sending ? send(server, at, size, MSG_NOSIGNAL) : read(server, at, size);
    if (done < 0 && errno == EINTR) continue;
    if (done == 0) errno = ECONNRESET;
    if (done <= 0) fail("fortran-build has gone");
    at += done;
    size -= (size_t)done;
  }
}

static void send_words(const char *const *words, int count) {
  uint32_t size = 0;
  for (int word = 0; word < count; word++) size += (uint32_t)strlen(words[word]) + 1;
  char *message = malloc(sizeof size + size);
  if (!message) fail("no memory");
  char *end = mempcpy(message, &size, sizeof size);
  for (int word = 0; word < count; word++) end = stpcpy(end, words[word]) + 1;
  transfer(message, sizeof size + size, 1);
  free(message);
}

/* The list ends in NULL. */
static char **receive_words(void) {
  uint32_t size;
  transfer(&size, sizeof size, 0);
  char *text = malloc(size), **words = calloc(size + 1, sizeof *words);
  if (!text || !words) fail("no memory");
  transfer(text, size, 0);
  for (char *word = text, **slot = words; word < text + size; word += strlen(word) + 1) *slot++ = word;
  return words;
}

static _Noreturn void become(const char *path, char **argv) {
  setenv("PATH", path, 1);
  execv(argv[0], argv);
  fail(argv[0]);
}

static void redirect(int descriptor, const char *file) {
  if (!*file) return;
  int opened = open(file, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  if (opened < 0 || dup2(opened, descriptor) < 0) fail(file);
}

/* The words are a PATH, a variable to set, files for the output and the errors, and a command. Any but the last may be empty. */
static int run(char **words) {
  pid_t child = fork();
  if (child < 0) fail("fork");
  if (child == 0) {
    if (*words[1]) putenv(words[1]);
    redirect(STDOUT_FILENO, words[2]);
    redirect(STDERR_FILENO, words[3]);
    become(words[0], words + 4);
  }
  int status;
  while (waitpid(child, &status, 0) < 0)
    if (errno != EINTR) fail("waitpid");
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static void find_own_folder(char folder[PATH_MAX]) {
  ssize_t length = readlink("/proc/self/exe", folder, PATH_MAX - 1);
  if (length < 0) fail("/proc/self/exe");
  folder[length] = 0;
  *strrchr(folder, '/') = 0;
}

/* A build may clear the environment, so a link beside this program names the socket too. */
static int connect_to_server(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  const char *named = getenv("FORTRAN_BUILD_STAND_IN");
  if (named) strncpy(address.sun_path, named, sizeof address.sun_path - 1);
  else {
    char link[PATH_MAX + 16];
    find_own_folder(link);
    if (readlink(strcat(link, "/.socket"), address.sun_path, sizeof address.sun_path - 1) < 0) return 0;
  }
  server = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  return server >= 0 && connect(server, (struct sockaddr *)&address, sizeof address) == 0;
}

int main(int argc, char **argv) {
  name = basename(argv[0]);
  if (!connect_to_server()) {
    /* The real compiler would put code for another CPU among the unified objects. */
    fprintf(stderr,
            "%s: error: this build was configured under fortran-build, whose stand-in this is. Run it under "
            "\"fortran-build exec --tp TARGETS --\" again, or configure it anew.\n",
            name);
    return 1;
  }
  const char **request = calloc((size_t)argc + 2, sizeof *request);
  if (!request) fail("no memory");
  request[0] = name;
  request[1] = getcwd(NULL, 0);
  request[2] = getenv("PATH") ? getenv("PATH") : "/usr/bin:/bin";
  if (!request[1]) fail("the working folder");
  memcpy(request + 3, argv + 1, (size_t)(argc - 1) * sizeof *request);
  send_words(request, argc + 2);

  for (;;) {
    char **order = receive_words();
    if (strcmp(order[0], "become") == 0) become(order[1], order + 2);
    if (strcmp(order[0], "exit") == 0) {
      fputs(order[2], stderr);
      return atoi(order[1]);
    }
    char status[16];
    snprintf(status, sizeof status, "%d", run(order + 1));
    send_words((const char *[]){status}, 1);
  }
}
