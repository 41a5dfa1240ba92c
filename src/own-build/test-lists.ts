import path from 'node:path';

/** Build systems let tests share a name, and our reports cannot. */
export function distinctNames<T extends { name: string }>(tests: T[]): T[] {
  const seen = new Map<string, number>();
  return tests.map((test) => {
    const count = (seen.get(test.name) ?? 0) + 1;
    seen.set(test.name, count);
    return count === 1 ? test : { ...test, name: `${test.name} (${count})` };
  });
}

/** How many ranks a test's own command starts. */
export function ranksOf([launcher = '', ...args]: string[]): number {
  const isLauncher = /^(mpiexec|mpirun|srun)/.test(path.basename(launcher));
  return (isLauncher && Number(args.find((_, index) => /^--?np?$/.test(args[index - 1] ?? '')))) || 1;
}
