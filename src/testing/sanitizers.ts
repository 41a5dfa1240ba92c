import { readIfPresent } from '../support/files.ts';

/** These reserve terabytes of address space, and qemu-user keeps a record of each page. Each is known by its first call. */
const NEED_REAL_MEMORY = {
  AddressSanitizer: '__asan_init',
  ThreadSanitizer: '__tsan_init',
  LeakSanitizer: '__lsan_init',
};

/** The files are asked, and not the flags, since a project's own build may add a sanitizer by itself. */
export function sanitizerAgainstEmulation(files: string[]): string | undefined {
  for (const file of files) {
    const bytes = readIfPresent(file);
    const [name] = Object.entries(NEED_REAL_MEMORY).find(([, symbol]) => bytes?.includes(`${symbol}\0`)) ?? [];
    if (name) return `${name} does not work under qemu`;
  }
  return undefined;
}
