/* Prints what a unified program would learn of this CPU. It is compiled after the text of dispatch.c, and
   src/toolchain/host.ts reads its line. */

#include <stdio.h>

int main(void) {
  uint32_t words[WORD_COUNT];
  read_cpu_words(words);
  enum vendor vendor = read_vendor();
  printf("cpuid: %s", vendor == INTEL ? "GenuineIntel" : vendor == AMD ? "AuthenticAMD" : "other");
  for (int word = 0; word < WORD_COUNT; word++) printf(" %08x", (unsigned)words[word]);
  printf("\n");
  return 0;
}
