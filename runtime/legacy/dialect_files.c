/* The parts of Windows' file names and devices that Fortran cannot do for itself. */

#define _GNU_SOURCE
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CTRL_Z = 0x1a, DESCRIPTORS = 1024 };

/* These last from the evaluation of an OPEN's file name until the statement after it. */
static _Thread_local int expects_console, console_reads, copy = -1;
static _Thread_local char was_null[DESCRIPTORS];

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

/* If a text file ends in Ctrl-Z, `path` becomes that of a copy without it. Writing to the copy fails, so nothing is lost unseen. */
void fortran_build_hide_end_mark(char *path) {
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return;
  int file = open(path, O_RDONLY | O_CLOEXEC);
  char last = 0;
  if (file < 0) return;
  if (pread(file, &last, 1, status.st_size - 1) == 1 && last == CTRL_Z && (copy = memfd_create("text", MFD_CLOEXEC | MFD_ALLOW_SEALING)) >= 0) {
    off_t done = 0;
    while (done < status.st_size - 1 && sendfile(copy, file, &done, (size_t)(status.st_size - 1 - done)) > 0) continue;
    if (done == status.st_size - 1 && fcntl(copy, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK) == 0) sprintf(path, "/proc/self/fd/%d", copy);
  }
  close(file);
}

static int is_null_device(int descriptor) {
  struct stat null, status;
  return fstat(descriptor, &status) == 0 && S_ISCHR(status.st_mode) && stat("/dev/null", &null) == 0 && status.st_rdev == null.st_rdev;
}

void fortran_build_expect_console(int reads) {
  expects_console = 1;
  console_reads = reads;
  for (int descriptor = 3; descriptor < DESCRIPTORS; descriptor++) was_null[descriptor] = (char)is_null_device(descriptor);
}

/* The console is opened as /dev/null, and that descriptor is then pointed at a standard stream. Opening /dev/stdout would
   give a second position in a redirected file, and fail on a socket. */
void fortran_build_finish_open(int unit) {
  if (copy >= 0) close(copy);
  for (int descriptor = 3; expects_console && descriptor < DESCRIPTORS; descriptor++)
    if (!was_null[descriptor] && is_null_device(descriptor)) dup2(console_reads || unit == 5 ? 0 : 1, descriptor);
  expects_console = 0;
  copy = -1;
}
