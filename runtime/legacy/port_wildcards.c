/* Files that are named with wildcards. */
#include "port.h"
#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

struct search {
  int folder, count, next;
  struct dirent **matches;
};

struct file_info {
  int64_t creation, last_write, last_access, length, attributes;
  char name[255];
};

enum { FIRST = -1, LAST = -2, FAILED = -3 };
enum { READ_ONLY = 1, HIDDEN = 2, FOLDER = 16 };

/* A handle is a place in here plus one. A search that has ended leaves its place free. */
static struct search *searches;
static int search_count;

/* Only * and ? are wild on Windows, and a closing .* also matches a name with no extension. */
static int matches(const char *pattern, const char *name, int flags) {
  char escaped[2 * strlen(pattern) + 1], *end = escaped;
  for (; *pattern; *end++ = *pattern++)
    if (*pattern == '[') *end++ = '\\';
  *end = '\0';
  if (fnmatch(escaped, name, flags) == 0) return 1;
  if (end - escaped < 2 || strcmp(end - 2, ".*") != 0) return 0;
  end[-2] = '\0';
  return fnmatch(escaped, name, flags) == 0;
}

static void end_search(struct search *search) {
  for (int each = 0; each < search->count; each++) free(search->matches[each]);
  free(search->matches);
  close(search->folder);
  search->matches = NULL;
}

/* Returns whether anything matches. Case is ignored only if nothing matches exactly. */
static int start_search(char *path, struct search *search) {
  char *slash = strrchr(path, '/');
  const char *pattern = slash ? slash + 1 : path, *folder = !slash ? "." : slash == path ? "/" : path;
  if (slash) *slash = '\0';
  struct dirent **entries;
  int total = scandir(folder, &entries, NULL, alphasort), flags = FNM_CASEFOLD;
  if (total < 0) return false_because(errno);
  for (int each = 0; each < total; each++)
    if (matches(pattern, entries[each]->d_name, 0)) flags = 0;

  *search = (struct search){.folder = open(folder, O_PATH | O_CLOEXEC), .matches = entries};
  for (int each = 0; each < total; each++) {
    if (matches(pattern, entries[each]->d_name, flags)) entries[search->count++] = entries[each];
    else free(entries[each]);
  }
  if (search->count > 0) return 1;
  end_search(search);
  return false_because(ENOENT);
}

EXTERNAL result delfilesqq_(const char *files, size_t files_length) {
  struct search search;
  if (!start_search(PATH(files), &search)) return 0;
  int deleted = 0;
  for (int each = 0; each < search.count; each++) {
    const char *name = search.matches[each]->d_name;
    struct stat status;
    if (error_of(fstatat(search.folder, name, &status, AT_SYMLINK_NOFOLLOW))) continue;
    /* Windows spares folders, and hidden and read-only files. */
    if (S_ISDIR(status.st_mode) || *name == '.' || !(status.st_mode & S_IWUSR)) fortran_build_fail(EACCES);
    else deleted += !error_of(unlinkat(search.folder, name, 0));
  }
  end_search(&search);
  return deleted;
}

static int64_t new_handle(char *path) {
  int place = 0;
  while (place < search_count && searches[place].matches) place++;
  if (place == search_count) {
    struct search *more = realloc(searches, (search_count + 1) * sizeof *more);
    if (!more) return fortran_build_fail(ENOMEM), FAILED;
    searches = more;
    searches[search_count++].matches = NULL;
  }
  return start_search(path, &searches[place]) ? place + 1 : FAILED;
}

result fortran_build_next_file_(const char *files, struct file_info *info, int64_t *handle, size_t files_length) {
  if (*handle == FIRST) *handle = new_handle(PATH(files));
  if (*handle == FAILED || *handle == LAST) return 0;
  if (*handle < 1 || *handle > search_count || !searches[*handle - 1].matches) return *handle = FAILED, false_because(EINVAL);

  struct search *search = &searches[*handle - 1];
  while (search->next < search->count) {
    const char *name = search->matches[search->next++]->d_name;
    struct stat status;
    if (fstatat(search->folder, name, &status, 0) < 0) continue;
    int is_hidden = *name == '.' && strcmp(name, ".") != 0 && strcmp(name, "..") != 0;
    int attributes = (status.st_mode & S_IWUSR ? 0 : READ_ONLY) | (is_hidden ? HIDDEN : 0) | (S_ISDIR(status.st_mode) ? FOLDER : 0);
    /* -1 is the documented creation time where a file system keeps none. */
    *info = (struct file_info){-1, status.st_mtime, status.st_atime, status.st_size, attributes, ""};
    return fortran_build_assign(info->name, sizeof info->name, name);
  }
  end_search(search);
  *handle = LAST;
  return false_because(ENOENT);
}
