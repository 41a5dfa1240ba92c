/* Linked into programs built with -mp or -Mconcur, so that they obey PGI's variables and defaults.

   ALL_CORES, BIND_THREADS and CONCURRENT_MARK come from the options. SHARED_LIBRARY leaves out what only a program may do. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef CONCURRENT_MARK
void __real_GOMP_parallel(void (*body)(void *), void *data, unsigned threads, unsigned flags);
__attribute__((visibility("hidden"))) void __wrap_GOMP_parallel(void (*body)(void *), void *data, unsigned threads, unsigned flags);

/* A count of 0 lets the OpenMP runtime choose. */
void __wrap_GOMP_parallel(void (*body)(void *), void *data, unsigned threads, unsigned flags) {
  __real_GOMP_parallel(body, data, threads == CONCURRENT_MARK ? 0 : threads, flags);
}
#endif

#ifndef SHARED_LIBRARY
void omp_set_num_threads(int threads);

static struct {
  const char *pgi_name, *openmp_name;
  /* The entry that was taken out of the environment, and the one put in its place. */
  char *original;
  char replacement[512];
} variables[] = {
    {"NCPUS", "OMP_NUM_THREADS", NULL, ""},       {"NCPUS_MAX", "OMP_THREAD_LIMIT", NULL, ""},
    {"MPSTKZ", "OMP_STACKSIZE", NULL, ""},        {"OMP_STACK_SIZE", "OMP_STACKSIZE", NULL, ""},
    {"MP_BIND", "OMP_PROC_BIND", NULL, ""},       {"MP_BLIST", "GOMP_CPU_AFFINITY", NULL, ""},
#ifdef BIND_THREADS
    /* Binding needs a variable of its own, and these are set almost everywhere. */
    {"PATH", "OMP_PROC_BIND", NULL, ""},          {"HOME", "OMP_PROC_BIND", NULL, ""},
#endif
};
enum { VARIABLE_COUNT = sizeof variables / sizeof variables[0] };

static char **find(char **environment, const char *name) {
  size_t length = strlen(name);
  for (; *environment; environment++)
    if (strncmp(*environment, name, length) == 0 && (*environment)[length] == '=') return environment;
  return NULL;
}

static int is_yes(const char *value) { return *value == 'y' || *value == 'Y' || *value == 't' || *value == 'T' || *value == '1'; }

/* The OpenMP library reads its variables before any constructor of ours runs, and setenv does not work this early. So each
   PGI variable lends its place in the environment to the OpenMP one, and is put back afterwards. */
static void lend_places(int count, char **arguments, char **environment) {
  (void)count;
  (void)arguments;
  char **binding = find(environment, "MP_BIND");
#ifdef BIND_THREADS
  int binds = !binding || is_yes(strchr(*binding, '=') + 1);
#else
  int binds = binding && is_yes(strchr(*binding, '=') + 1);
#endif
  for (int index = 0; index < VARIABLE_COUNT; index++) {
    const char *name = variables[index].openmp_name;
    char **entry = find(environment, variables[index].pgi_name);
    if (!entry || find(environment, name) || (!binds && strcmp(name, "GOMP_CPU_AFFINITY") == 0)) continue;
    const char *value = strcmp(name, "OMP_PROC_BIND") == 0 ? (binds ? "true" : "false") : strchr(*entry, '=') + 1;
    if (!*value) continue;
    snprintf(variables[index].replacement, sizeof variables[index].replacement, "%s=%s", name, value);
    variables[index].original = *entry;
    *entry = variables[index].replacement;
  }
}

__attribute__((used, section(".preinit_array"))) static void (*run_first)(int, char **, char **) = lend_places;

__attribute__((constructor)) static void finish(void) {
  for (int index = 0; index < VARIABLE_COUNT; index++)
    if (variables[index].original) putenv(variables[index].original);
#ifndef ALL_CORES
  if (!getenv("OMP_NUM_THREADS")) omp_set_num_threads(1);
#endif
}
#endif
