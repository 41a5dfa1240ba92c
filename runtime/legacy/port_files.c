/* Files and folders, by name. */
#include "port.h"
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "port_status.h"

EXTERNAL result access_(const char *name, const char *mode, size_t name_length, size_t mode_length) {
  const char *letters = TEXT(mode);
  if (letters[strspn(letters, "rwxRWX ")]) return fortran_build_fail(EINVAL);
  int wanted = (strpbrk(letters, "rR") ? R_OK : 0) | (strpbrk(letters, "wW") ? W_OK : 0) | (strpbrk(letters, "xX") ? X_OK : 0);
  return error_of(access(PATH(name), wanted));
}

EXTERNAL result chmod_(const char *name, const int32_t *mode, size_t name_length) {
  return error_of(chmod(PATH(name), *mode));
}

/* The union of the masks of the letters at `*text`, which it passes over. */
static int read_letters(const char **text, const char *letters, const int *masks) {
  int mask = 0;
  for (const char *found; **text && (found = strchr(letters, **text)); ++*text) mask |= masks[found - letters];
  return mask;
}

/* `mode` after a change such as "644" or "u+x,go-w", or -1 if that is malformed. */
static int changed_mode(int mode, const char *text) {
  if (*text && !text[strspn(text, "01234567")]) return strlen(text) > 5 ? -1 : strtol(text, NULL, 8);
  do {
    int who = read_letters(&text, "ugoa", (int[]){0700, 0070, 0007, 0777});
    if (!who) who = 0777;
    do {
      char operation = *text++;
      if (!operation || !strchr("+-=", operation)) return -1;
      int bits = who & read_letters(&text, "rwx", (int[]){0444, 0222, 0111});
      mode = operation == '-' ? mode & ~bits : (operation == '=' ? mode & ~who : mode) | bits;
    } while (*text && *text != ',');
  } while (*text++);
  return mode;
}

result fortran_build_change_mode_(const char *name, const char *change, size_t name_length, size_t change_length) {
  struct stat status;
  const char *file = PATH(name);
  if (stat(file, &status) < 0) return error_of(-1);
  int mode = changed_mode(status.st_mode & 07777, TEXT(change));
  return mode < 0 ? fortran_build_fail(EINVAL) : error_of(chmod(file, mode));
}

EXTERNAL result setfileaccessqq_(const char *name, const int32_t *attributes, size_t name_length) {
  enum { READ_ONLY = 1, ARCHIVE = 32 };
  struct stat status;
  const char *file = PATH(name);
  if (*attributes & ~(READ_ONLY | ARCHIVE)) return false_because(EINVAL);
  if (error_of(stat(file, &status))) return 0;
  return !error_of(chmod(file, *attributes & READ_ONLY ? status.st_mode & ~0222 : status.st_mode | S_IWUSR));
}

EXTERNAL result setfiletimeqq_(const char *name, const int32_t *moment, size_t name_length) {
  enum { CURRENT_TIME = -1 };
  struct timespec stamps[] = {{0, UTIME_OMIT}, {*moment, *moment == CURRENT_TIME ? UTIME_NOW : 0}};
  return !error_of(utimensat(AT_FDCWD, PATH(name), stamps, 0));
}

EXTERNAL result link_(const char *old, const char *new, size_t old_length, size_t new_length) {
  return error_of(link(PATH(old), PATH(new)));
}

EXTERNAL result symlnk_(const char *old, const char *new, size_t old_length, size_t new_length) {
  return error_of(symlink(PATH(old), PATH(new)));
}

EXTERNAL result rename_(const char *old, const char *new, size_t old_length, size_t new_length) {
  return error_of(rename(PATH(old), PATH(new)));
}

/* On Windows this never replaces a file, and programs count on that. */
EXTERNAL result renamefileqq_(const char *old, const char *new, size_t old_length, size_t new_length) {
  struct stat status;
  return lstat(PATH(new), &status) == 0 ? false_because(EEXIST) : !error_of(rename(PATH(old), PATH(new)));
}

EXTERNAL result unlink_(const char *name, size_t name_length) { return error_of(unlink(PATH(name))); }

EXTERNAL result stat_(const char *name, int32_t *values, size_t name_length) {
  struct stat status;
  return list_narrow_status(stat(PATH(name), &status), &status, values);
}

EXTERNAL result stat64_(const char *name, int64_t *values, size_t name_length) {
  struct stat status;
  return list_status(stat(PATH(name), &status), &status, values);
}

EXTERNAL result lstat_(const char *name, int32_t *values, size_t name_length) {
  struct stat status;
  return list_narrow_status(lstat(PATH(name), &status), &status, values);
}

EXTERNAL result lstat64_(const char *name, int64_t *values, size_t name_length) {
  struct stat status;
  return list_status(lstat(PATH(name), &status), &status, values);
}

EXTERNAL result chdir_(const char *name, size_t name_length) { return error_of(chdir(PATH(name))); }
EXTERNAL result changedirqq_(const char *name, size_t name_length) { return !error_of(chdir(PATH(name))); }
EXTERNAL result makedirqq_(const char *name, size_t name_length) { return !error_of(mkdir(PATH(name), 0777)); }
EXTERNAL result deldirqq_(const char *name, size_t name_length) { return !error_of(rmdir(PATH(name))); }

/* Linux has no drives. */
EXTERNAL result changedriveqq_(void) { return false_because(ENOENT); }

/* The length of `text`, or 0 if it does not fit. */
static size_t give_path(const char *text, char *path, size_t path_length) {
  return strlen(text) > path_length ? (size_t)false_because(ERANGE) : ASSIGN(path, text);
}

/* Symbolic links are not followed, and the file need not exist. */
static size_t give_full_path(char *name, char *path, size_t path_length) {
  char *full = alloca(PATH_MAX + strlen(name) + 2), *rest;
  if (*name == '/') *full = '\0';
  else if (!getcwd(full, PATH_MAX)) return false_because(errno);
  if (strcmp(full, "/") == 0) *full = '\0';
  for (char *part = strtok_r(name, "/", &rest); part; part = strtok_r(NULL, "/", &rest)) {
    if (strcmp(part, "..") == 0) *(*full ? strrchr(full, '/') : full) = '\0';
    else if (strcmp(part, ".") != 0) strcat(strcat(full, "/"), part);
  }
  return give_path(*full ? full : "/", path, path_length);
}

EXTERNAL result getcwd_(char *path, size_t path_length) {
  return give_full_path((char[]){"."}, path, path_length) ? 0 : errno;
}

EXTERNAL result getdrivedirqq_(char *path, size_t path_length) { return give_full_path((char[]){"."}, path, path_length); }

EXTERNAL result fullpathqq_(const char *name, char *path, size_t name_length, size_t path_length) {
  return give_full_path(PATH(name), path, path_length);
}

EXTERNAL result findfileqq_(const char *name, const char *variable, char *path, size_t name_length, size_t variable_length,
                            size_t path_length) {
  const char *file = PATH(name), *folders = getenv(TEXT(variable));
  for (const char *at = folders ? folders : ""; *at; at += strspn(at, ":;")) {
    char candidate[PATH_MAX];
    int length = strcspn(at, ":;");
    int fits = snprintf(candidate, sizeof candidate, "%.*s/%s", length, at, file) < PATH_MAX;
    if (length > 0 && fits && access(candidate, F_OK) == 0) return give_full_path(candidate, path, path_length);
    at += length;
  }
  return false_because(ENOENT);
}

static void give_piece(const char *start, const char *end, char *piece, size_t piece_length) {
  size_t length = end - start;
  memset(piece, ' ', piece_length);
  memcpy(piece, start, length < piece_length ? length : piece_length);
}

EXTERNAL result splitpathqq_(const char *path, char *drive, char *folder, char *name, char *extension, size_t path_length,
                             size_t drive_length, size_t folder_length, size_t name_length, size_t extension_length) {
  const char *start = TEXT(path), *end = strchr(start, '\0');
  const char *after_drive = *start && start[1] == ':' ? start + 2 : start, *after_folder = end;
  while (after_folder > after_drive && !strchr("/\\", after_folder[-1])) after_folder--;
  const char *dot = strrchr(after_folder, '.'), *after_name = dot ? dot : end;
  give_piece(start, after_drive, drive, drive_length);
  give_piece(after_drive, after_folder, folder, folder_length);
  give_piece(after_folder, after_name, name, name_length);
  give_piece(after_name, end, extension, extension_length);
  return after_folder - after_drive;
}
