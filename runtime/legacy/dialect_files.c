/* The parts of Windows' file names and devices that Fortran cannot do for itself. */

#define _GNU_SOURCE
#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CTRL_Z = 0x1a, DESCRIPTORS = 1024, FAILED_OPEN = -1 };

/* These last from the evaluation of an OPEN's file name until the statement after it. */
static _Thread_local int expects_console, console_reads, expects_original, copy = -1;
static _Thread_local struct stat original;
/* The descriptors that led to the expected file before the OPEN. */
static _Thread_local char was_open[DESCRIPTORS];

/* Changes `path` in place: backslashes to slashes, and each part that does not exist to one that differs only in case. */
void fortran_build_find_path(char *path) {
  for (char *at = path; (at = strchr(at, '\\'));) *at = '/';
  for (char *part = path; *part; part += strspn(part, "/")) {
    char *end = part + strcspn(part, "/"), after = *end, first = *part;
    *end = '\0';
    if (end > part && access(path, F_OK) != 0) {
      *part = '\0';
      DIR *folder = opendir(part == path ? "." : path);
      *part = first;
      for (struct dirent *entry; folder && (entry = readdir(folder));)
        if (strcasecmp(entry->d_name, part) == 0) strcpy(part, entry->d_name);
      if (folder) closedir(folder);
    }
    *end = after;
    part = end;
  }
}

/* Null unless the program is gfortran's, whose library meets the end of the file in a namelist that no newline follows. */
extern void _gfortran_st_read(void *) __attribute__((weak));

static int starts_group(const char *line, const char *end) {
  while (line < end && (*line == ' ' || *line == '\t' || *line & 0x80)) line++;
  return end - line > 1 && (*line == '&' || *line == '$') && isalpha((unsigned char)line[1]);
}

/* Whether the text has a namelist, and a last line without a newline that may close one: by "/", "&END", "$END" or "$". */
static int ends_in_namelist(const char *text, size_t length) {
  const char *end = text + length, *at = end;
  while (at > text && !memchr("\n/&$", at[-1], 4)) at--;
  if (at == text || at[-1] == '\n') return 0;
  for (const char *line = text; !starts_group(line, end); line++)
    if (!(line = memchr(line, '\n', (size_t)(end - line)))) return 0;
  return 1;
}

/* Writing to the copy fails, so nothing is lost unseen. Returns -1 if it cannot be made. */
static int sealed_copy(int file, off_t length, int adds_newline) {
  int sealed = memfd_create("text", MFD_CLOEXEC | MFD_ALLOW_SEALING);
  if (sealed < 0) return -1;
  off_t done = 0;
  while (done < length && sendfile(sealed, file, &done, (size_t)(length - done)) > 0) continue;
  if (done == length && (!adds_newline || write(sealed, "\n", 1) == 1) && lseek(sealed, 0, SEEK_SET) == 0 &&
      fcntl(sealed, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK) == 0)
    return sealed;
  close(sealed);
  return -1;
}

static int is_original(int descriptor) {
  struct stat status;
  return fstat(descriptor, &status) == 0 && status.st_dev == original.st_dev && status.st_ino == original.st_ino;
}

/* Has the program read a mended copy of a text file that ends in Ctrl-Z, or in a namelist without a newline. For the first,
   `path` becomes the copy's, since the length must agree. The second is opened by its own name, which INQUIRE and CLOSE then
   know, and the copy takes its descriptor afterwards. */
void fortran_build_hide_end_mark(char *path) {
  if (stat(path, &original) != 0 || !S_ISREG(original.st_mode) || original.st_size == 0) return;
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return;
  size_t size = (size_t)original.st_size;
  char *text = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
  int has_mark = 0;
  if (text != MAP_FAILED) {
    has_mark = text[size - 1] == CTRL_Z;
    int needs_newline = _gfortran_st_read && ends_in_namelist(text, size - has_mark);
    if (has_mark || needs_newline) copy = sealed_copy(file, original.st_size - has_mark, needs_newline);
    munmap(text, size);
  }
  close(file);
  if (copy < 0) return;
  if (has_mark) sprintf(path, "/proc/self/fd/%d", copy);
  else expects_original = 1;
  for (int descriptor = 0; expects_original && descriptor < DESCRIPTORS; descriptor++) was_open[descriptor] = (char)is_original(descriptor);
}

static int is_null_device(int descriptor) {
  struct stat null, status;
  return fstat(descriptor, &status) == 0 && S_ISCHR(status.st_mode) && stat("/dev/null", &null) == 0 && status.st_rdev == null.st_rdev;
}

void fortran_build_expect_console(int reads) {
  expects_console = 1;
  console_reads = reads;
  for (int descriptor = 3; descriptor < DESCRIPTORS; descriptor++) was_open[descriptor] = (char)is_null_device(descriptor);
}

/* The console is opened as /dev/null, and that descriptor is then pointed at a standard stream. Opening /dev/stdout would
   give a second position in a redirected file, and fail on a socket. */
void fortran_build_finish_open(int unit) {
  for (int descriptor = 0; expects_original && unit != FAILED_OPEN && descriptor < DESCRIPTORS; descriptor++)
    if (!was_open[descriptor] && is_original(descriptor)) dup3(copy, descriptor, O_CLOEXEC);
  if (copy >= 0) close(copy);
  for (int descriptor = 3; expects_console && descriptor < DESCRIPTORS; descriptor++)
    if (!was_open[descriptor] && is_null_device(descriptor)) dup2(console_reads || unit == 5 ? 0 : 1, descriptor);
  expects_console = expects_original = 0;
  copy = -1;
}
