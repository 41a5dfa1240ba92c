/* What a package takes from glibc that 2.28 lacks. Each routine calls the system's own where there is one, so nothing changes
   on a newer system. A routine that is defined here is one that packages no longer ask glibc for.

   The C names are our own, and BRIDGE gives the linker glibc's, so that no header's idea of them gets in the way. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#ifdef __x86_64__
#define FIRST "2.2.5"
#define FIRST_C99 "2.7"
#define FIRST_LOCALE "2.3"
#else
#define FIRST "2.17"
#define FIRST_C99 "2.17"
#define FIRST_LOCALE "2.17"
#endif

/* A library that Python loads may have libm only in its own scope, which this search takes in too. */
static void *find(const char *name, const char *version) {
  int saved = errno;
  void *found = dlvsym(RTLD_DEFAULT, name, version);
  if (!found) dlerror();
  errno = saved;
  return found;
}

/* Defines `name` as glibc's of `version`, or failing that as `otherwise`. The choice is made as the library is loaded, before any
   of its users runs, so a call costs one jump and is safe in a signal handler. */
#define BRIDGE(type, name, parameters, arguments, version, otherwise) \
  static type(*chosen_##name) parameters;                             \
  __attribute__((constructor)) static void choose_##name(void) {      \
    void *found = find(#name, "GLIBC_" version);                      \
    chosen_##name = found ? found : (void *)(otherwise);              \
  }                                                                   \
  type bridge_##name parameters __asm__(#name);                       \
  type bridge_##name parameters {                                     \
    if (__builtin_expect(!chosen_##name, 0)) choose_##name();         \
    return chosen_##name arguments;                                   \
  }

/* ---- The start of a program ---- */

typedef void Initializer(int, char **, char **);

/* Since 2.34 a program leaves its constructors to glibc, and before that glibc left them to the program. */
static void run_constructors(int count, char **arguments, char **environment) {
  const struct link_map *program = NULL;
  void *handle = dlopen(NULL, RTLD_LAZY);
  if (!handle || dlinfo(handle, RTLD_DI_LINKMAP, &program) != 0) abort();
  Initializer *first = NULL, **table = NULL;
  size_t entries = 0;
  for (const ElfW(Dyn) *entry = program->l_ld; entry->d_tag != DT_NULL; entry++) {
    if (entry->d_tag == DT_INIT) first = (Initializer *)(program->l_addr + entry->d_un.d_ptr);
    if (entry->d_tag == DT_INIT_ARRAY) table = (Initializer **)(program->l_addr + entry->d_un.d_ptr);
    if (entry->d_tag == DT_INIT_ARRAYSZ) entries = entry->d_un.d_val / sizeof *table;
  }
  if (first) first(count, arguments, environment);
  for (size_t index = 0; index < entries; index++) table[index](count, arguments, environment);
}

#define START_PARAMETERS (void *main, int count, char **arguments, Initializer *init, void *fini, void *loader_fini, void *stack_end)

static int old_start START_PARAMETERS {
  int(*start) START_PARAMETERS = find("__libc_start_main", "GLIBC_" FIRST);
  return start(main, count, arguments, init ? init : run_constructors, fini, loader_fini, stack_end);
}
BRIDGE(int, __libc_start_main, START_PARAMETERS, (main, count, arguments, init, fini, loader_fini, stack_end), "2.34", old_start)

/* Zero says only that there may be threads, which is always safe. */
char bridge_single_threaded __asm__("__libc_single_threaded") = 0;

/* ---- Exceptions and backtraces ---- */

struct found_object {
  unsigned long long flags;
  void *start, *end, *link_map, *frames;
};

static int describe_if_holder(struct dl_phdr_info *file, size_t size, void *data) {
  (void)size;
  struct found_object *result = data;
  uintptr_t address = (uintptr_t)result->start, start = UINTPTR_MAX, end = 0, frames = 0;
  int holds = 0;
  for (const ElfW(Phdr) *part = file->dlpi_phdr; part < file->dlpi_phdr + file->dlpi_phnum; part++) {
    uintptr_t from = file->dlpi_addr + part->p_vaddr, to = from + part->p_memsz;
    if (part->p_type == PT_GNU_EH_FRAME) frames = from;
    if (part->p_type != PT_LOAD) continue;
    holds |= from <= address && address < to;
    if (from < start) start = from;
    if (to > end) end = to;
  }
  if (holds) *result = (struct found_object){0, (void *)start, (void *)end, NULL, (void *)frames};
  return holds;
}

static int old_find_object(void *address, struct found_object *result) {
  result->start = address;
  return dl_iterate_phdr(describe_if_holder, result) ? 0 : -1;
}
BRIDGE(int, _dl_find_object, (void *address, struct found_object *result), (address, result), "2.35", old_find_object)

/* ---- Mathematics. The old versions give the same numbers through a slower wrapper. ---- */

#define OF_ONE(type, name, version) BRIDGE(type, name, (type x), (x), version, find(#name, "GLIBC_" FIRST))
#define OF_TWO(type, name, version) BRIDGE(type, name, (type x, type y), (x, y), version, find(#name, "GLIBC_" FIRST))
OF_ONE(double, exp, "2.29")
OF_ONE(double, exp2, "2.29")
OF_ONE(double, log, "2.29")
OF_ONE(double, log2, "2.29")
OF_TWO(double, pow, "2.29")
OF_TWO(double, hypot, "2.35")
OF_TWO(float, hypotf, "2.35")
OF_TWO(double, fmod, "2.38")
OF_TWO(float, fmodf, "2.38")

/* This makes libm one of the library's needs, so that the routines above are there to be found. */
extern double cbrt(double);
__attribute__((used)) static double (*const needs_libm)(double) = cbrt;

/* ---- Files and processes. On 64-bit systems the kernel's struct stat is glibc's. ---- */

static int old_fstatat(int folder, const char *name, void *status, int flags) { return syscall(SYS_newfstatat, folder, name, status, flags); }
static int old_stat(const char *name, void *status) { return old_fstatat(AT_FDCWD, name, status, 0); }
static int old_lstat(const char *name, void *status) { return old_fstatat(AT_FDCWD, name, status, AT_SYMLINK_NOFOLLOW); }
static int old_fstat(int file, void *status) { return syscall(SYS_fstat, file, status); }

#define STAT_ROUTINES(width)                                                                      \
  BRIDGE(int, stat##width, (const char *name, void *status), (name, status), "2.33", old_stat)    \
  BRIDGE(int, lstat##width, (const char *name, void *status), (name, status), "2.33", old_lstat)  \
  BRIDGE(int, fstat##width, (int file, void *status), (file, status), "2.33", old_fstat)          \
  BRIDGE(int, fstatat##width, (int folder, const char *name, void *status, int flags), (folder, name, status, flags), "2.33", old_fstatat)
STAT_ROUTINES()
STAT_ROUTINES(64)

static int old_mknodat(int folder, const char *name, mode_t mode, dev_t device) { return syscall(SYS_mknodat, folder, name, mode, device); }
static int old_mknod(const char *name, mode_t mode, dev_t device) { return old_mknodat(AT_FDCWD, name, mode, device); }
static int old_gettid(void) { return syscall(SYS_gettid); }
static int old_getcpu(unsigned *cpu, unsigned *node) { return syscall(SYS_getcpu, cpu, node, NULL); }
static ssize_t old_getdents(int folder, void *entries, size_t size) { return syscall(SYS_getdents64, folder, entries, size); }
/* Old headers lack its number, which is the same on every architecture. An old kernel answers ENOSYS, as callers expect. */
static int old_close_range(unsigned first, unsigned last, int flags) { return syscall(436, first, last, flags); }
BRIDGE(int, mknodat, (int folder, const char *name, mode_t mode, dev_t device), (folder, name, mode, device), "2.33", old_mknodat)
BRIDGE(int, mknod, (const char *name, mode_t mode, dev_t device), (name, mode, device), "2.33", old_mknod)
BRIDGE(int, gettid, (void), (), "2.30", old_gettid)
BRIDGE(int, getcpu, (unsigned *cpu, unsigned *node), (cpu, node), "2.29", old_getcpu)
BRIDGE(ssize_t, getdents64, (int folder, void *entries, size_t size), (folder, entries, size), "2.30", old_getdents)
BRIDGE(int, close_range, (unsigned first, unsigned last, int flags), (first, last, flags), "2.34", old_close_range)

/* ---- Waiting by the steady clock, as C++ does. Older routines know only the time of day. ---- */

static struct timespec as_time_of_day(clockid_t clock, const struct timespec *limit) {
  struct timespec own, day;
  clock_gettime(clock, &own);
  clock_gettime(CLOCK_REALTIME, &day);
  long nanoseconds = day.tv_nsec + limit->tv_nsec - own.tv_nsec + 1000000000;
  return (struct timespec){day.tv_sec + (limit->tv_sec - own.tv_sec) - 1 + nanoseconds / 1000000000, nanoseconds % 1000000000};
}

static int old_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock, const struct timespec *limit) {
  struct timespec day = as_time_of_day(clock, limit);
  return pthread_cond_timedwait(condition, mutex, &day);
}
BRIDGE(int, pthread_cond_clockwait, (pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock, const struct timespec *limit),
       (condition, mutex, clock, limit), "2.30", old_cond_wait)

#define CLOCK_LOCK(name, type, timed)                                                        \
  static int old_##name(type *lock, clockid_t clock, const struct timespec *limit) {         \
    struct timespec day = as_time_of_day(clock, limit);                                      \
    return timed(lock, &day);                                                                \
  }                                                                                          \
  BRIDGE(int, name, (type *lock, clockid_t clock, const struct timespec *limit), (lock, clock, limit), "2.30", old_##name)
CLOCK_LOCK(pthread_mutex_clocklock, pthread_mutex_t, pthread_mutex_timedlock)
CLOCK_LOCK(pthread_rwlock_clockrdlock, pthread_rwlock_t, pthread_rwlock_timedrdlock)
CLOCK_LOCK(pthread_rwlock_clockwrlock, pthread_rwlock_t, pthread_rwlock_timedwrlock)
CLOCK_LOCK(sem_clockwait, sem_t, sem_timedwait)

/* ---- Random bytes ---- */

static void old_random_bytes(void *buffer, size_t size) {
  for (char *next = buffer; size > 0;) {
    long count = syscall(SYS_getrandom, next, size, 0);
    if (count < 0 && errno != EINTR) abort();
    if (count > 0) next += count, size -= count;
  }
}

static uint32_t old_random(void) {
  uint32_t value;
  old_random_bytes(&value, sizeof value);
  return value;
}

static uint32_t old_random_below(uint32_t limit) {
  if (limit < 2) return 0;
  /* The lowest values would make some remainders likelier than others. */
  for (;;) {
    uint32_t value = old_random();
    if (value >= -limit % limit) return value % limit;
  }
}
BRIDGE(void, arc4random_buf, (void *buffer, size_t size), (buffer, size), "2.36", old_random_bytes)
BRIDGE(uint32_t, arc4random, (void), (), "2.36", old_random)
BRIDGE(uint32_t, arc4random_uniform, (uint32_t limit), (limit), "2.36", old_random_below)

/* ---- Strings ---- */

static size_t old_copy(char *to, const char *from, size_t room) {
  size_t length = strlen(from), kept = length < room ? length : room - 1;
  if (room > 0) ((char *)memcpy(to, from, kept))[kept] = '\0';
  return length;
}

static size_t old_append(char *to, const char *from, size_t room) {
  size_t used = strnlen(to, room);
  return used + old_copy(to + used, from, room - used);
}

#define BOUNDED(name, old)                                                                        \
  static size_t checked_##name(char *to, const char *from, size_t room, size_t known) {           \
    if (known < room) abort();                                                                    \
    return old(to, from, room);                                                                   \
  }                                                                                               \
  BRIDGE(size_t, name, (char *to, const char *from, size_t room), (to, from, room), "2.38", old)  \
  BRIDGE(size_t, __##name##_chk, (char *to, const char *from, size_t room, size_t known), (to, from, room, known), "2.38", checked_##name)
BOUNDED(strlcpy, old_copy)
BOUNDED(strlcat, old_append)

/* C23's conversions differ from the old ones only in that they read 0b101 as a binary number. */
#define CONVERSION(name) \
  BRIDGE(long, __isoc23_##name, (const void *text, void *end, int base), (text, end, base), "2.38", find(#name, "GLIBC_" FIRST))
CONVERSION(strtol)
CONVERSION(strtoul)
CONVERSION(strtoll)
CONVERSION(strtoull)
CONVERSION(strtoimax)
CONVERSION(strtoumax)
CONVERSION(wcstol)
CONVERSION(wcstoul)
CONVERSION(wcstoll)
CONVERSION(wcstoull)

/* A long long is a long here. */
#define LOCAL_CONVERSION(name, old)                                                                                   \
  BRIDGE(long, __isoc23_##name, (const char *text, void *end, int base, void *locale), (text, end, base, locale), "2.38", \
         find(#old, "GLIBC_" FIRST_LOCALE))
LOCAL_CONVERSION(strtol_l, strtol_l)
LOCAL_CONVERSION(strtoll_l, strtol_l)
LOCAL_CONVERSION(strtoul_l, strtoul_l)
LOCAL_CONVERSION(strtoull_l, strtoul_l)

#define SCANNER(name)                                                                                         \
  BRIDGE(int, __isoc23_v##name, (void *source, const void *format, va_list list), (source, format, list), "2.38", \
         find("__isoc99_v" #name, "GLIBC_" FIRST_C99))                                                        \
  int bridge_##name(void *source, const void *format, ...) __asm__("__isoc23_" #name);                        \
  int bridge_##name(void *source, const void *format, ...) {                                                  \
    va_list list;                                                                                             \
    va_start(list, format);                                                                                   \
    int count = bridge___isoc23_v##name(source, format, list);                                                \
    va_end(list);                                                                                             \
    return count;                                                                                             \
  }
SCANNER(sscanf)
SCANNER(fscanf)
SCANNER(swscanf)

extern void *standard_input __asm__("stdin");
int bridge_scanf(const char *format, ...) __asm__("__isoc23_scanf");
int bridge_scanf(const char *format, ...) {
  va_list list;
  va_start(list, format);
  int count = bridge___isoc23_vfscanf(standard_input, format, list);
  va_end(list);
  return count;
}
