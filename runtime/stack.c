/* Gives a program the stack that it was tested with, STACK_BYTES, whatever the limits of the shell that starts it. With
   THREADS, OpenMP's threads get as much.

   A hard limit cannot be raised, and the kernel has laid out the address space by the old one, so main runs on a stack of
   our own. Only the pages that are touched cost anything. */

#define _GNU_SOURCE
#include <link.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

typedef int Main(int, char **, char **);

int __real___libc_start_main(Main *, int, char **, void *, void *, void *, void *);
int __wrap___libc_start_main(Main *, int, char **, void *, void *, void *, void *);

static const size_t bytes = (STACK_BYTES + (size_t)0xffff) & ~(size_t)0xffff;
static struct {
  Main *main;
  int count;
  char **arguments, **environment;
} program;

static int is_below(int resource, rlim_t wanted) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur < wanted;
}

#ifdef THREADS
extern void kmp_set_stacksize_s(size_t bytes) __attribute__((weak));

static void enlarge_thread_stacks(void) {
  if (getenv("OMP_STACKSIZE") || getenv("GOMP_STACKSIZE") || getenv("KMP_STACKSIZE")) return;
  /* A machine with less memory than this would refuse every thread. */
  void *trial = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (trial == MAP_FAILED) return;
  munmap(trial, bytes);
  pthread_attr_t attributes;
  if (kmp_set_stacksize_s) kmp_set_stacksize_s(bytes);
  else if (pthread_getattr_default_np(&attributes) == 0) {
    if (pthread_attr_setstacksize(&attributes, bytes) == 0) pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
  }
}
#endif

/* An internal procedure that is passed as an argument is called through code on the stack. */
static int runs_code_on_stack(struct dl_phdr_info *file, size_t size, void *unused) {
  (void)size;
  (void)unused;
  for (int index = 0; index < file->dlpi_phnum; index++)
    if (file->dlpi_phdr[index].p_type == PT_GNU_STACK && (file->dlpi_phdr[index].p_flags & PF_X)) return 1;
  return 0;
}

static void run_program(void) { exit(program.main(program.count, program.arguments, program.environment)); }

/* It returns only if there is no room for the new stack. */
static void run_on_new_stack(void) {
  static ucontext_t context;
  /* The lower half stays out of reach, so that even a huge frame cannot step over it into other data. */
  char *region = mmap(NULL, 2 * bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (region == MAP_FAILED) return;
  int access = PROT_READ | PROT_WRITE | (dl_iterate_phdr(runs_code_on_stack, NULL) ? PROT_EXEC : 0);
  if (mprotect(region + bytes, bytes, access) == 0 && getcontext(&context) == 0) {
    context.uc_stack = (stack_t){.ss_sp = region + bytes, .ss_size = bytes};
    makecontext(&context, run_program, 0);
    setcontext(&context);
  }
  munmap(region, 2 * bytes);
}

static int start(int count, char **arguments, char **environment) {
  program.count = count;
  program.arguments = arguments;
  program.environment = environment;
  /* Under a limit on the address space, a stack would take what the heap needs. */
  if (!is_below(RLIMIT_AS, RLIM_INFINITY) && !is_below(RLIMIT_DATA, RLIM_INFINITY)) {
#ifdef THREADS
    enlarge_thread_stacks();
#endif
    if (is_below(RLIMIT_STACK, STACK_BYTES)) run_on_new_stack();
  }
  return program.main(count, arguments, environment);
}

int __wrap___libc_start_main(Main *own_main, int count, char **arguments, void *init, void *fini, void *loader_fini, void *stack_end) {
  program.main = own_main;
  return __real___libc_start_main(start, count, arguments, init, fini, loader_fini, stack_end);
}
