import { PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import { contentOf } from '../support/digest.ts';
import { readRuntimeSource } from '../support/installation.ts';
import { type BuildSetting, OBJECT } from './build-setting.ts';

export type Tools = Pick<BuildSetting, 'compiler' | 'identity'>;

/** The object that makes a program obey NCPUS and its kin, and the flags that its link needs. */
export function threadStartup(defines: string[], isShared: boolean, tools: Tools): { step: Step; flags: string[] } {
  const step = startupStep('pgi_threads.c', [...defines, ...(isShared ? ['-DSHARED_LIBRARY'] : [])], tools);
  return {
    step,
    flags: [
      '-fopenmp',
      ...(defines.some((define) => define.startsWith('-DCONCURRENT')) ? ['-Wl,--wrap=GOMP_parallel'] : []),
      ...(defines.includes('-DHPF') && !isShared ? ['-Wl,--wrap=main'] : []),
    ],
  };
}

/** The object that gives a program its stack. A sanitizer keeps track of the usual one, so such a program has none. */
export function stackStartup(
  bytes: number,
  hasThreads: boolean,
  linkWords: string[],
  tools: Tools,
): { step: Step; flags: string[] } | undefined {
  if (linkWords.some((word) => /^-fsanitize=.*(address|thread|leak)/.test(word))) return undefined;
  const macros = [`-DSTACK_BYTES=${bytes}UL`, ...(hasThreads ? ['-DTHREADS'] : [])];
  return { step: startupStep('stack.c', macros, tools), flags: ['-Wl,--wrap=__libc_start_main'] };
}

/** An object that has no options: `coarrays.c` sets MPI up for OpenCoarrays, and `blas_threads.c` keeps OpenBLAS to one thread. */
export function plainStartup(file: 'coarrays.c' | 'blas_threads.c', tools: Tools): Step {
  return startupStep(file, [], tools);
}

function startupStep(file: string, macros: string[], { compiler, identity }: Tools): Step {
  const output = `${PRIVATE_FOLDER}/out.o`;
  const argv = [compiler.gcc.path, '-c', '-Os', '-fPIC', '-Wall', '-Wextra', ...macros, '-x', 'c', file, '-o', output];
  return {
    id: `compile the start-up ${file} ${macros.join(' ')}`,
    cost: 1000,
    inputs: [{ path: file, content: contentOf(readRuntimeSource(file)) }],
    facts: identity.c,
    action: { kind: 'command', argv, folders: [], outputs: [{ name: OBJECT, path: output }] },
  };
}
