/* Chooses the code stream of a unified binary. Every unified object carries a copy, and the linker keeps one.

   fortran-build defines, for each set of targets:
     BIND     the name of the one external function
     TARGETS  an initializer for each struct target, in stream order

   This runs before the Fortran runtime starts, and possibly on a CPU that no stream suits, so it is compiled for
   plain x86-64. */

#include <cpuid.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WORD_COUNT = 6 };
enum vendor { ANY_VENDOR, INTEL, AMD };

struct target {
  char name[24];
  char spellings[96]; /* The name and its aliases, each followed by a NUL. */
  enum vendor vendor;
  int level;
  uint32_t needs[WORD_COUNT];
};

static const struct target targets[] = {TARGETS};
enum { TARGET_COUNT = sizeof targets / sizeof targets[0] };

/* The order of the words is that of CPUID_WORDS in src/options/cpu-features.ts. */
static void read_cpu_words(uint32_t words[WORD_COUNT]) {
  unsigned a, b, c, d;
  memset(words, 0, WORD_COUNT * sizeof words[0]);
  if (__get_cpuid(1, &a, &b, &c, &d)) words[0] = c;
  if (__get_cpuid_count(7, 0, &a, &b, &c, &d)) {
    words[1] = b;
    words[2] = c;
    words[3] = d;
    if (a >= 1 && __get_cpuid_count(7, 1, &a, &b, &c, &d)) words[4] = a;
  }
  if (__get_cpuid(0x80000001, &a, &b, &c, &d)) words[5] = c;

  /* Wide registers are usable only if the operating system saves them. Every target that needs any AVX or AVX-512
     extension also needs the base one, so clearing that bit is enough. */
  unsigned saved = 0;
  if (words[0] & bit_OSXSAVE) __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  if ((saved & 0x06) != 0x06) words[0] &= ~(uint32_t)bit_AVX;
  if ((saved & 0xe6) != 0xe6) words[1] &= ~(uint32_t)bit_AVX512F;
}

static enum vendor read_vendor(void) {
  unsigned a, b = 0, c, d;
  __get_cpuid(0, &a, &b, &c, &d);
  return b == signature_INTEL_ebx ? INTEL : b == signature_AMD_ebx ? AMD : ANY_VENDOR;
}

/* How well a stream suits this CPU, or 0 if it cannot run. The level counts most, then not being tuned for the other
   vendor, then the number of extensions used. */
static int suitability(const struct target *target, const uint32_t words[WORD_COUNT], enum vendor vendor) {
  int extensions = 0;
  for (int word = 0; word < WORD_COUNT; word++) {
    if (target->needs[word] & ~words[word]) return 0;
    for (uint32_t bits = target->needs[word]; bits; bits &= bits - 1) extensions++;
  }
  int is_foreign = target->vendor != ANY_VENDOR && target->vendor != vendor;
  int is_tuned = target->vendor != ANY_VENDOR && target->vendor == vendor;
  return target->level * 1000 + !is_foreign * 200 + extensions * 2 + is_tuned;
}

static int is_named(const struct target *target, const char *name) {
  for (const char *spelling = target->spellings; *spelling; spelling += strlen(spelling) + 1)
    if (strcmp(spelling, name) == 0) return 1;
  return 0;
}

static void say(const char *text) {
  if (write(STDERR_FILENO, text, strlen(text)) < 0) return;
}

static _Noreturn void stop_listing_targets(void) {
  say(" It was built for:");
  for (int stream = 0; stream < TARGET_COUNT; stream++) {
    say(" ");
    say(targets[stream].name);
  }
  say(".\n");
  _exit(1);
}

static int choose_stream(void) {
  uint32_t words[WORD_COUNT];
  read_cpu_words(words);
  enum vendor vendor = read_vendor();
  const char *forced = getenv("FORTRAN_TP");
  if (forced && !*forced) forced = NULL;

  int best = -1, best_score = -1;
  for (int stream = 0; stream < TARGET_COUNT; stream++) {
    if (forced && !is_named(&targets[stream], forced)) continue;
    int score = suitability(&targets[stream], words, vendor);
    if (score > best_score) {
      best = stream;
      best_score = score;
    }
  }
  if (best_score > 0) return best;

  if (forced) {
    say("fortran-build: FORTRAN_TP=");
    say(forced);
    say(best < 0 ? " is not a target of this program." : " needs instructions that this CPU lacks.");
  } else {
    say("fortran-build: this CPU lacks instructions that this program needs. Rebuild it with x86-64 among its targets.");
  }
  stop_listing_targets();
}

/* Points an object's slots at the chosen stream. `copies` has a row of `count` entries for each stream, and each
   entry is the distance from itself to the code. */
__attribute__((visibility("hidden"))) void BIND(const int32_t *copies, const void **slots, int count);

void BIND(const int32_t *copies, const void **slots, int count) {
  static int stream = -1;
  if (stream < 0) {
    stream = choose_stream();
    const char *verbose = getenv("FORTRAN_TP_VERBOSE");
    if (verbose && *verbose && strcmp(verbose, "0") != 0) {
      say("fortran-build: running the code for ");
      say(targets[stream].name);
      say("\n");
    }
  }
  for (int slot = 0; slot < count; slot++) {
    const int32_t *entry = &copies[stream * count + slot];
    slots[slot] = (const void *)((uintptr_t)entry + (uintptr_t)(intptr_t)*entry);
  }
}
